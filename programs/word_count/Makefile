# Each file is compiled by itself, and the objects are linked:
#
#     make CC="minic build"
#     ./word_count < word_count.in

CFLAGS = -std=c99 -Wall -Wextra -O2
OBJECTS = main.o table.o words.o

word_count: $(OBJECTS)
	$(CC) $(OBJECTS) -o $@

main.o: main.c table.h words.h
table.o: table.c table.h
words.o: words.c words.h

clean:
	rm -f word_count $(OBJECTS)

.PHONY: clean
