int age(struct person *p);

struct person { int age; };

int age(struct person *p) { // error: 'struct person;' above
    return p->age;
}
