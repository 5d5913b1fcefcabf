/* Bytes and pixels: draws the Mandelbrot set, then blurs it and finds its edges. */
#include <stdio.h>
#include <stdlib.h>

#ifndef SIZE
#ifdef QUICK
#define SIZE 40
#else
#define SIZE 1150
#endif
#endif

#define BLURS 30

typedef struct {
    int width, height;
    unsigned char *pixels;
} Image;

Image new_image(int width, int height)
{
    Image image = {width, height, calloc(width * height, 1)};
    return image;
}

int escape_time(double re, double im)
{
    double x = 0, y = 0;
    int n = 0;
    while (n < 255 && x * x + y * y <= 4) {
        double next_x = x * x - y * y + re;
        y = 2 * x * y + im;
        x = next_x;
        n++;
    }
    return n;
}

int pixel(const Image *image, int x, int y)
{
    return image->pixels[y * image->width + x];
}

void blur(const Image *from, Image *to)
{
    int kernel[3][3] = {{1, 2, 1}, {2, 4, 2}, {1, 2, 1}};
    for (int y = 1; y < from->height - 1; y++) {
        for (int x = 1; x < from->width - 1; x++) {
            int sum = 0;
            for (int dy = -1; dy <= 1; dy++)
                for (int dx = -1; dx <= 1; dx++)
                    sum += kernel[dy + 1][dx + 1] * pixel(from, x + dx, y + dy);
            to->pixels[y * to->width + x] = sum / 16;
        }
    }
}

int count_edges(const Image *image)
{
    int edges = 0;
    for (int y = 1; y < image->height - 1; y++) {
        for (int x = 1; x < image->width - 1; x++) {
            int across = pixel(image, x + 1, y) - pixel(image, x - 1, y);
            int down = pixel(image, x, y + 1) - pixel(image, x, y - 1);
            if (abs(across) + abs(down) > 20)
                edges++;
        }
    }
    return edges;
}

int main(void)
{
    Image image = new_image(SIZE, SIZE), spare = new_image(SIZE, SIZE);
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            image.pixels[y * SIZE + x] = escape_time(3.0 * x / SIZE - 2, 3.0 * y / SIZE - 1.5);

    long edges = 0;
    for (int i = 0; i < BLURS; i += 2) {
        blur(&image, &spare);
        blur(&spare, &image);
        edges += count_edges(&image);
    }

    unsigned int checksum = 0;
    for (int i = 0; i < SIZE * SIZE; i++)
        checksum = checksum * 31 + image.pixels[i];
    printf("%ld edges, checksum %u\n", edges, checksum);
    free(image.pixels);
    free(spare.pixels);
    return 0;
}
