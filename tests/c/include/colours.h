/* No guard: it is included once for each meaning of COLOUR. */
COLOUR(red)
COLOUR(green)
COLOUR(blue)
#undef COLOUR
