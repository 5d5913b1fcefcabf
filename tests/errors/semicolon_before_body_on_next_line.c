int square(int n);  // error: ;
{
    return n * n;
}
