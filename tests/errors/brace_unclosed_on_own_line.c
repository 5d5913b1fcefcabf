int sign(int n)
{
    if (n < 0)
    {  // error: }
        return -1;

    return 1;
}

int main(void)
{
    return sign(1);
}
