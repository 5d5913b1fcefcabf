/* Euclid's algorithm in the course's fragment of C: run it with --std=fragment.
 * The fragment has no output, so minic prints the variables when main ends.
 */
void main()
{
    int a, b, remainder, steps;

    a = 1071;
    b = 462;
    steps = 0;
    while (b != 0) {
        remainder = a - a / b * b; /* the fragment has no % */
        a = b;
        b = remainder;
        steps += 1;
    }
}
