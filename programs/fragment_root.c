/* Newton's square root in the course's fragment of C, with all three of its types.
 * `minic show attributes` shows where an int is converted to a float or a char.
 */
void main()
{
    float x, root, error;
    int steps;
    char grade;

    x = 200;
    root = x;
    error = 1;
    steps = 0;
    while (error > 0.001 && steps < 20) {
        root = (root + x / root) / 2;
        error = root * root - x;
        if (error < 0)
            error = -error;
        steps += 1;
    }
    if (steps <= 10)
        grade = 65;
    else
        grade = 70;
}
