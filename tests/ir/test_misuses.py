"""--checked on unset memory, dead locals and closed files. The interpreter gets these cases too.

They are all one program, which is built once for each level and takes the number of a case.
"""

import re
import subprocess

import pytest

from tests.compile import minic
from tests.ir.test_checks import PRELUDE
from tests.tools import linux_only, need

UNSET = "is uninitialized: it is read here, but was never set"
RETURNED = "dangling pointer: 'own' was a local variable, and its function has returned"
NO_RESULT = "'silent' ends here without a 'return', but its result is used"
HELPERS = """#include <stdarg.h>
#include <unistd.h>
struct pair pairs[2];
void leak(int n) { int own = n; global_pointer = &own; }
void leak_parameter(int own) { global_pointer = &own; }
void leak_and_jump(jmp_buf back) { int own = 1; global_pointer = &own; longjmp(back, 1); }
int silent(int n) { if (n) return 1; }
int last_of(struct pair p) { return p.last; }
struct pair named(void) { struct pair p; p.name[0] = 0; return p; }
int first_byte(unsigned char c) { return *(one ? &c : NULL); }
int order(const void *a, const void *b) { return *(int *)a - *(int *)b; }
struct pair patterned(void) { return (struct pair){"\\367", {0xF7F7F7F7}}; }
void scan_one(char *text, ...) { va_list to; va_start(to, text); vsscanf(text, "%c", to); }
_Noreturn void stop(void) { if (!one) exit(1); }
"""
MISUSES = {
    "int seen[5]; if (seen[3]) return 1;": rf"'seen\[3\]' {UNSET}",
    "int count[9]; count[one]++;": rf"'count\[one\]' {UNSET}",
    "_Bool done[3]; done[0] = 1; if (done[one]) return 1;": rf"'done\[one\]' {UNSET}",
    "short m[2][2]; int n = m[1][one]; long k = n; return k > 0;": rf"'m\[1\]\[one\]' {UNSET}",
    "long double a[2]; return a[one] > 0;": rf"'a\[one\]' {UNSET}",
    "int n = 3; float a[n]; return a[1] > 0;": rf"'a\[1\]' {UNSET}",
    "int big[9000]; big[0] = 1; return big[8999];": rf"'big\[8999\]' {UNSET}",
    "struct pair p; p.name[0] = 1; return p.last;": rf"'p\.last' {UNSET}",
    "struct pair p, q; q = p; return q.last + 1;": rf"'q\.last' {UNSET}",
    "struct pair p; pairs[1] = p; return pairs[one].last;": UNSET,
    "struct pair p; p.values[0] = one; return last_of(p);": rf"'p\.last' {UNSET}",
    "struct pair p = named(); return p.last;": rf"'p\.last' {UNSET}",
    "int a[2], b[2]; memcpy(b, a, sizeof a); return b[1];": UNSET,
    "int a[2], b[2]; b[0] = a[0]; return b[0];": UNSET,
    "int a[3]; a[0] = a[1] = 1; qsort(a, 3, sizeof *a, order);": UNSET,
    "int a[1]; silent(a[0]);": rf"'a\[0\]' {UNSET}",
    "int a[1]; one = a[0];": rf"'a\[0\]' {UNSET}",
    "unsigned a[1]; a[0] += 2;": rf"'a\[0\]' {UNSET}",
    "double *p = malloc(8); *p *= 2;": rf"'\*p' {UNSET}",
    "int *p = realloc(calloc(1, 4), 8); return p[0] + p[1];": rf"'p\[1\]' {UNSET}",
    'int n; sscanf("x", "%d", &n); printf("%d", n);': f"'n' {UNSET}",
    'int n; char c; sscanf("1", "%d%c", &n, &c); return n + c;': f"'c' {UNSET}",
    "int *a[2]; *a[1] = 0;": rf"'a\[1\]' {UNSET}",
    "char **p = malloc(8); free(*p);": rf"'\*p' {UNSET}",
    "for (int i = 0; i < 2; i++) { int a[1]; if (!i) a[0] = 1; if (!a[0]) break; }": UNSET,
    "int i = 0; again:; int a[1]; if (!i++) a[0] = 1; if (a[0] && i < 2) goto again;": UNSET,
    'char s[9]; strcat(s, "a");': "strcat: 's' is uninitialized: its byte 0",
    "char s[9]; s[0] = 'a'; puts(s);": "puts: 's' is uninitialized: its byte 1",
    'char s[9]; strncpy(s, "abcd", 2); printf("%s", s);': "printf: 's' .* its byte 2",
    'char *s = malloc(5000); return strcmp(s, "quit");': "strcmp: the block .* its byte 0",
    "char s[9]; printf(s);": "printf: 's' is uninitialized: its byte 0",
    "int a[2]; if (1 & a[one]) return 1;": rf"'a\[one\]' {UNSET}",
    "unsigned char a[2]; if (a[one] >> 1 & 1) return 1;": rf"'a\[one\]' {UNSET}",
    "return silent(0);": NO_RESULT,
    "long a[1]; a[0] = silent(0); return a[0];": NO_RESULT,
    "int n = 0; at(&n, 0); n = silent(0); return n;": NO_RESULT,
    "one = silent(0); return one;": NO_RESULT,
    "double d[2] = {0}, *volatile p = d - 1; return *p;": "index -1 is outside 'd'",
    "stop();": "this was declared never to return, but it did",
    "{ int x = 1; global_pointer = &x; } return *global_pointer;": "'x' .* its block has ended",
    "for (;;) { int a[1] = {1}; global_pointer = a; break; } return *global_pointer;": "block",
    "for (int i = 0; i < 1; i++) global_pointer = &i; return *global_pointer;": "'i' .* block",
    "int n = 2, *p; { int a[n]; a[0] = 1; p = a; } return *p;": "its block has ended",
    "leak(1); int other = 2; at(&other, 0); return *global_pointer;": RETURNED,
    "leak(1); int *p = global_pointer; for (int i = 0; i < 99; i++) leak(i); *p = 1;": RETURNED,
    "leak_parameter(1); return *global_pointer;": RETURNED,
    "jmp_buf b; if (!setjmp(b)) leak_and_jump(b); return *global_pointer;": RETURNED,
    "puts(pick(NULL));": f"puts: {RETURNED}",
    "FILE *f = tmpfile(); fclose(f); fputc(1, f);": "fputc: use after fclose: the temporary",
    "FILE *f = tmpfile(); fclose(f); tmpfile(); feof(f);": "feof: use after fclose",
    "FILE *f = tmpfile(); fclose(f); fclose(f);": r"fclose: use after fclose: .* at test\.c:\d+",
    'fputs("a", (FILE *)global);': "fputs: this needs a FILE from fopen, but is given 'global'",
    "char s[4]; read(0, s, 5);": "read: writing 5 bytes overruns the bounds of 's'",
    'write(1, "abc", 5);': "write: reading 5 bytes overruns",
    'strtok("a b", " ");': "strtok: this writes to a string literal, which is read-only",
    "char a[9 << 20]; a[one] = 1;": "stack overflow: .* 'a' takes 9437184 bytes",
    "int a[one << 28]; a[0] = 1;": "stack overflow: .* 'a' takes 1073741824 bytes",
}

# Its second half makes the very bytes that --checked fills unset memory with, in many ways.
SOUND = r"""
    struct pair a, b; a.last = 1; b = a; memcpy(&a, &b, sizeof a);
    for (int i = 0; i < sizeof a; i++) ((char *)&b)[i] = ((char *)&a)[i];
    int spare[2], copy[2]; spare[0] = 2; copy[0] = spare[0]; copy[1] = spare[1];
    int ahead = spare[1]; if (!one) return ahead;
    FILE *f = tmpfile(); fwrite(&a, sizeof a, 1, f); fclose(f); fflush(NULL);
    struct { unsigned low : 3, high : 20; } bits; bits.high = 3;
    int *linked = (int *)((size_t)global ^ (size_t)after ^ (size_t)after); *linked = 4;
    for (int i = 0; i < 3; i++) { int own[1] = {i}; if (at(own, 0)) continue; }
    int ignored = silent(0); named();
    char *end; strtol("1", &end, 10); if (*end) return 1;

    unsigned same = 0xF7F7F7F7, sum = 0, words[2], *heap = malloc(8), scanned;
    unsigned char bytes[4], text[8], letter, *got = malloc(4);
    words[0] = 0x1F7 * one; sum += *(unsigned char *)words; words[1] = same; sum += words[1];
    memset(heap, 0xF7, 8); heap = realloc(heap, 16); sum += heap[1]; free(heap);
    for (int i = 0; i < 4; i++) bytes[i] = same;
    memcpy(&scanned, bytes, 4); sum += scanned + bytes[1] + first_byte(same);
    sscanf("\367", "%c", &letter); sprintf((char *)text, "%c", letter); sum += strlen((char *)text);
    f = tmpfile(); fwrite(bytes, 1, 4, f); rewind(f); fread(got, 1, 4, f); fclose(f);
    sum += got[3]; free(got);
    struct pair full = {"\367", {0}, same}, twin = full; sum += last_of(twin) + twin.name[0];
    printf("%d %d %d %d", b.last, copy[0], bits.high, global[0]);
"""

# Each runs alone, since an object that is once given the pattern is not doubted again.
IDIOMS = [
    "union { long long q; int w[2]; } u; u.q = 0xF7F7F7F7 * one; return !u.w[0];",
    "union { long long q; int w[2]; } u; u.q = 0xF7F7F7F700000001 * one; return !u.w[1];",
    "union { struct { unsigned a : 16, b : 16; }; int w; } u; u.a = u.b = 0xF7F7; return !u.w;",
    "union { long double d; char c[16]; } u; u.d = 0x1p248L; return u.c[8 % sizeof u.d] == 1;",
    "static double low[1]; memset(low, 0xF7, 8); double d[1]; d[0] = low[0]; return d[0] > 0;",
    "return !at(patterned().values, 0) || !strlen(patterned().name);",
    "return !div(0xF7F7F7F7, one).quot;",
    r'char c; scan_one("\367", &c); return !c;',
    r'char c; sscanf("\367", "%1$c", &c); return !c;',
    r'FILE *f = tmpfile(); fputs("\367", f); rewind(f); char s[8]; fread(s, 8, 1, f); return !*s;',
    "FILE *f = tmpfile(); fputc(0, f); fputc(0xF7, f); fputc(10, f); rewind(f);"
    "char s[8]; fgets(s, 8, f); return !s[1];",
    "unsigned char a[1]; a[0] |= 4; a[0] &= ~8; return (a[0] >> 2 & 3) != 1;",
    "unsigned a[1]; a[0] = one | (~3u & a[0]); return (3 & a[0]) != 1;",
    "char a[1], b = a[0]; b |= 1; a[0] = b; return !(b & 1) || !(a[0] & 1);",
    "int a[1]; a[0] &= 0; return a[0];",
    "jmp_buf b; { int x[1]; if (setjmp(b)) return x[0] = 0, at(x, 0); } longjmp(b, 1);",
]

BODIES = [*MISUSES, *IDIOMS, SOUND]
SOURCE = f"""{PRELUDE}{HELPERS}
{"".join(f"int case{n}(void) {{ {body} return 0; }}{chr(10)}" for n, body in enumerate(BODIES))}
int (*cases[])(void) = {{ {", ".join(f"case{n}" for n in range(len(BODIES)))} }};
int main(int argc, char **argv) {{ return cases[atoi(argv[1])](); }}
"""


@pytest.fixture(scope="module", params=["-O0", pytest.param("-O2", marks=pytest.mark.slow)])
def case(request, tmp_path_factory):
    need("gcc")
    folder = tmp_path_factory.mktemp("misuses")
    (folder / "test.c").write_text(SOURCE, "utf-8")
    built = minic("build", "--checked", "-w", "--verify", request.param, "test.c", cwd=folder)
    assert built.returncode == 0, built.stderr
    return lambda body: subprocess.run(
        [folder / "a.out", str(BODIES.index(body))], capture_output=True, text=True, input=""
    )


@linux_only
@pytest.mark.parametrize("body", MISUSES)
def test_misuses_are_caught(case, body):
    result = case(body)
    assert result.returncode == 101
    assert re.search(f"runtime error: .*{MISUSES[body]}", result.stderr.splitlines()[0])


@linux_only
def test_sound_code_passes(case):
    result = case(SOUND)
    assert (result.returncode, result.stdout, result.stderr) == (0, "1 2 3 4", "")


@linux_only
@pytest.mark.parametrize("body", IDIOMS)
def test_sound_idioms_pass(case, body):
    result = case(body)
    assert (result.returncode, result.stderr) == (0, "")


@linux_only
@pytest.mark.slow
def test_what_unchecked_code_writes_counts_as_set(tmp_path):
    (tmp_path / "plain.c").write_text("""#include <string.h>
        void fill(void *p) { memset(p, 0xF7, 8); }
        void fill_first(void *const *p) { fill(*p); }""")
    (tmp_path / "main.c").write_text("""void fill(void *), fill_first(void *const *);
        int main(void) {
            int a[2]; char s[8]; void *list[] = {s};
            fill(a); fill_first(list);
            return a[1] == 0 || s[7] == 0;
        }""")
    subprocess.run([need("gcc"), "-c", "plain.c"], cwd=tmp_path, check=True)
    result = minic("run", "--checked", "main.c", "plain.o", cwd=tmp_path)
    assert (result.returncode, result.stderr) == (0, "")
