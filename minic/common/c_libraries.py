"""What each system's C library calls things, where that is not what C or POSIX calls them."""

from minic.common.tuples import NamedTuple

OWN_PREFIX = "__minic_c_"  # starts the name of a library function that minic supplies itself


class Library(NamedTuple):
    errno: str  # the function behind that macro
    stdin: str  # and the name behind that one
    renamed: dict[str, str]
    # The functions that it lacks or gets wrong, by the file of runtime/SYSTEM/ that supplies them.
    supplied: dict[str, str]
    has_ctype_tables: bool = False  # glibc's, which codegen/ctype.py reads
    # The names of which it uses a program's own definition, with the functions that then differ.
    overridable: dict[str, str] = {}  # noqa: RUF012
    is_posix: bool = True  # it has the headers of runtime/posix/

    def link_names(self) -> dict[str, str]:
        """A function may be renamed to one that is supplied."""
        own = {
            name: OWN_PREFIX + name for names in self.supplied.values() for name in names.split()
        }
        return {name: own.get(other, other) for name, other in self.renamed.items()} | own


def _pairs(text: str) -> dict[str, str]:
    return {name: other for name, _, other in (pair.partition("=") for pair in text.split())}


# The plain names of these are glibc's versions from before C99.
_SCANF = [f"{v}{source}{w}scanf" for v in ("", "v") for source in ("", "f", "s") for w in ("", "w")]

_MACOS_RENAMED = """
    stdin=__stdinp stdout=__stdoutp stderr=__stderrp realpath=realpath$DARWIN_EXTSN
    __fpclassify=__fpclassifyd __isinf=__isinfd
"""

# On Windows long double is double. MinGW's functions for it take 80 bits, and must not be linked.
_MATHS = """
    acos asin atan cos sin tan acosh asinh atanh cosh sinh tanh exp exp2 expm1 log log10 log1p log2
    logb cbrt fabs sqrt erf erfc lgamma tgamma ceil floor nearbyint rint round trunc hypot fmod
    remainder nextafter fdim fmax fmin atan2 pow copysign fma frexp ldexp scalbn scalbln modf remquo
    nan ilogb lrint lround llrint llround __fpclassify __isinf
"""
_LONG_DOUBLE = {f"{name}l": name for name in _MATHS.split()} | _pairs(
    "strtold=strtod wcstold=wcstod nexttoward=nextafter nexttowardl=nextafter"
)
_UNDERSCORED = """
    access chdir chmod close creat dup dup2 fdopen fileno getch getche getcwd getpid hypotf isatty
    itoa kbhit lseek ltoa open pclose popen putch putenv read rmdir setmode strdup stricmp strlwr
    strnicmp strrev strupr tzset unlink write
"""
_WINDOWS_RENAMED = """
    time=_time64 difftime=_difftime64 mktime=_mktime64 gmtime=_gmtime64 localtime=_localtime64
    ctime=_ctime64 timegm=_mkgmtime64 timespec_get=_timespec64_get
    atexit=_crt_atexit fstat=_fstat64i32 ftruncate=_chsize isascii=__isascii toascii=__toascii
    strcasecmp=_stricmp strcmpi=_stricmp strncasecmp=_strnicmp strtok_r=strtok_s bcmp=memcmp
    wmemcpy=wmemmove printf_s=printf getc=fgetc getwc=fgetwc fseeko=fseek ftello=ftell
    getc_unlocked=fgetc getchar_unlocked=getchar putc_unlocked=fputc putchar_unlocked=putchar
    flockfile=_lock_file funlockfile=_unlock_file imaxdiv=lldiv fprintf_s=fprintf
    localtime_s=_localtime64_s gmtime_s=_gmtime64_s ctime_s=_ctime64_s
"""
_WINDOWS_SUPPLIED = {
    "output.c": "printf fprintf vprintf vfprintf",
    "formatting.c": "sprintf snprintf vsprintf vsnprintf sprintf_s asprintf vasprintf",
    "scanning.c": "scanf fscanf sscanf vscanf vfscanf vsscanf scanf_s fscanf_s sscanf_s",
    "reading.c": "fgetc getchar fgets gets gets_s fread setvbuf",
    "lines.c": "getline getdelim",
    "wide_streams.c": "wprintf fwprintf swprintf vwprintf vfwprintf vswprintf wscanf fwscanf "
    "swscanf vwscanf vfwscanf vswscanf fgetwc getwchar fgetws fwide",
    "wide_memory.c": "wmemmove wmemset wmemcmp wmemchr mbsinit",
    "wide_names.c": "_widen _narrow",
    "files.c": "fopen fopen_s freopen remove rename",
    "descriptors.c": "_open _creat _read _access _chmod _unlink stat",
    "directories.c": "mkdir _mkdir _rmdir _chdir _getcwd opendir readdir rewinddir closedir",
    "commands.c": "system _popen",
    "assertions.c": "__assert_fail",
    "console.c": "_getch _getche _kbhit _putch clrscr",
    "sleeping.c": "Sleep sleep usleep nanosleep",
    "clocks.c": "clock_gettime clock_getres gettimeofday gmtime_r localtime_r ctime_r",
    "floats.c": "fabsf frexpf ldexpf nexttowardf __fpclassify __fpclassifyf __isinf __isinff",
    "text.c": "strnlen strndup stpcpy strsep strcasestr bzero bcopy ffs",
    "options.c": "getopt getopt_long optarg optind opterr optopt",
}

LIBRARIES = {
    "linux": Library(
        "__errno_location",
        "stdin",
        renamed={name: f"__isoc99_{name}" for name in _SCANF},
        supplied={},
        has_ctype_tables=True,
        overridable={
            "malloc calloc realloc free": "malloc calloc realloc free reallocarray aligned_alloc "
            "memalign posix_memalign strdup strndup wcsdup getline getdelim asprintf vasprintf "
            "open_memstream realpath getcwd get_current_dir_name scandir",
            "optarg opterr optind optopt": "getopt getopt_long getopt_long_only",
            "argp_program_version argp_program_version_hook argp_program_bug_address "
            "argp_err_exit_status": "argp_parse",
            "error_print_progname error_message_count error_one_per_line": "error error_at_line",
            "program_invocation_name program_invocation_short_name": "error err errx warn warnx",
            "signgam": "lgamma lgammaf lgammal",
            "getdate_err": "getdate",
            "re_syntax_options": "re_compile_pattern",
            "obstack_alloc_failed_handler obstack_exit_failure": "_obstack_begin",
        },
    ),
    "macos": Library("__error", "stdin", renamed=_pairs(_MACOS_RENAMED), supplied={}),
    "windows": Library(
        "_errno",
        "__acrt_iob_func",
        renamed=_LONG_DOUBLE
        | {name: f"_{name}" for name in _UNDERSCORED.split()}
        | _pairs(_WINDOWS_RENAMED),
        supplied=_WINDOWS_SUPPLIED,
        is_posix=False,
    ),
}


def needs_link_name(name: str) -> bool:
    """Whether the plain name would go wrong, so that even a program's own declaration gets it."""
    return name.endswith(("printf", "scanf")) or name in _LONG_DOUBLE or name == "nexttowardf"
