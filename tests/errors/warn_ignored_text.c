#ifdef SMALL || LARGE // warning: tests only one name
#else if MEDIUM // warning: '#elif'
#endif

#ifndef SMALL /* a remark */
#else SMALL
#endif

// #define OLD(n) \
    f(n);
// a drawing: /\
// more of it;
int saved(int n) {
    // warning: hides the next line|C:\\
    n++;
    return n;
}
