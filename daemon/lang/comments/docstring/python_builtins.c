#include "lang/comments/docstring/python_builtins.h"

#include "lang/shared/text.h"

static const char builtins[] =
    "ArithmeticError AssertionError AttributeError BaseException BaseExceptionGroup "
    "BlockingIOError BrokenPipeError BufferError BytesWarning ChildProcessError "
    "ConnectionAbortedError ConnectionError ConnectionRefusedError ConnectionResetError "
    "DeprecationWarning EOFError Ellipsis EncodingWarning EnvironmentError Exception "
    "ExceptionGroup False FileExistsError FileNotFoundError FloatingPointError FutureWarning "
    "GeneratorExit IOError ImportError ImportWarning IndentationError IndexError InterruptedError"
    " IsADirectoryError KeyError KeyboardInterrupt LookupError MemoryError ModuleNotFoundError "
    "NameError None NotADirectoryError NotImplemented NotImplementedError OSError OverflowError "
    "PendingDeprecationWarning PermissionError ProcessLookupError RecursionError ReferenceError "
    "ResourceWarning RuntimeError RuntimeWarning StopAsyncIteration StopIteration SyntaxError "
    "SyntaxWarning SystemError SystemExit TabError TimeoutError True TypeError UnboundLocalError "
    "UnicodeDecodeError UnicodeEncodeError UnicodeError UnicodeTranslateError UnicodeWarning "
    "UserWarning ValueError Warning ZeroDivisionError abs aiter all anext any ascii bin bool "
    "breakpoint bytearray bytes callable chr classmethod compile complex copyright credits "
    "delattr dict dir divmod enumerate eval exec exit filter float format frozenset getattr "
    "globals hasattr hash help hex id input int isinstance issubclass iter len license list "
    "locals map max memoryview min next object oct open ord pow print property quit range repr "
    "reversed round set setattr slice sorted staticmethod str sum super tuple type vars zip";

static const char standard_modules[] =
    "__future__ abc aifc argparse array ast asynchat asyncio asyncore atexit audioop base64 bdb "
    "binascii bisect builtins bz2 cProfile calendar cgi cgitb chunk cmath cmd code codecs codeop "
    "collections colorsys compileall concurrent configparser contextlib contextvars copy copyreg "
    "crypt csv ctypes curses dataclasses datetime dbm decimal difflib dis distutils doctest email"
    " encodings ensurepip enum errno faulthandler fcntl filecmp fileinput fnmatch fractions "
    "ftplib functools gc genericpath getopt getpass gettext glob graphlib grp gzip hashlib heapq "
    "hmac html http imaplib imghdr imp importlib inspect io ipaddress itertools json keyword "
    "lib2to3 linecache locale logging lzma mailbox mailcap marshal math mimetypes mmap "
    "modulefinder msilib msvcrt multiprocessing netrc nis nntplib nt ntpath nturl2path numbers "
    "opcode operator optparse os ossaudiodev pathlib pdb pickle pickletools pipes pkgutil "
    "platform plistlib poplib posix posixpath pprint profile pstats pty pwd py_compile pyclbr "
    "pydoc pyexpat queue quopri random re readline reprlib resource rlcompleter runpy sched "
    "secrets select selectors shelve shlex shutil signal site smtpd smtplib sndhdr socket "
    "socketserver spwd sqlite3 sre_compile sre_constants sre_parse ssl stat statistics string "
    "stringprep struct subprocess sunau symtable sys sysconfig syslog tabnanny tarfile telnetlib "
    "tempfile termios textwrap threading time timeit tkinter token tokenize tomllib trace "
    "traceback tracemalloc tty turtle types typing unicodedata unittest urllib uu uuid venv "
    "warnings wave weakref webbrowser winreg winsound wsgiref xdrlib xml xmlrpc zipapp zipfile "
    "zipimport zlib zoneinfo";

const char python_builtin_members[] =
    "__class__ __dict__ __doc__ __init__ __module__ __name__ add append args buffer capitalize "
    "casefold center clear close closed copy count debug decode detach difference "
    "difference_update discard encode encoding end endpos endswith error errors exception exists "
    "expand expandtabs extend fileno find findall finditer flags flush format format_map fromhex "
    "fromkeys fullmatch get group groupdict groupindex groups hex index info insert intersection "
    "intersection_update is_dir is_file isalnum isalpha isascii isatty isdecimal isdigit "
    "isdisjoint isidentifier islower isnumeric isprintable isspace issubset issuperset istitle "
    "isupper items join keys lastgroup lastindex line_buffering ljust lower lstrip maketrans "
    "match mkdir name newlines open parent partition parts pattern pop popitem pos re read "
    "read_bytes read_text readable readline readlines reconfigure regs remove removeprefix "
    "removesuffix replace resolve reverse rfind rindex rjust rpartition rsplit rstrip scanner "
    "search seek seekable setdefault sort span split splitlines start startswith stem string "
    "strip sub subn suffix swapcase symmetric_difference symmetric_difference_update tell title "
    "translate truncate union unlink update upper values warning writable write write_bytes "
    "write_text write_through writelines zfill";

bool python_is_builtin(Slice identifier)
{
    return word_is_among(identifier, builtins);
}

bool python_is_standard_module(Slice identifier)
{
    return word_is_among(identifier, standard_modules);
}
