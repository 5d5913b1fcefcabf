struct Student { int grade; };

int get(struct Student *s) { return s->grdae; }  // error: 'grade'
