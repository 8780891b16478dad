AC_INIT([echoplan], m4_esyscmd_s([awk -F '"' '/ECHOPLAN_VERSION/ { print $2 }' src/base/version.h]))
AC_CONFIG_SRCDIR([db/schema.sql])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Werror])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB

AC_DEFUN([MISSING], [AC_MSG_ERROR([$1 is missing. On Debian, install the package $2.])])
m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is missing. On Debian, install the package pkg-config.])])
PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [MISSING([pkg-config], [pkg-config])])

# NEED(module, Debian package): a library that pkg-config knows.
AC_DEFUN([NEED], [
    AC_MSG_CHECKING([for $1])
    PKG_CHECK_EXISTS([$1], [AC_MSG_RESULT([yes])], [AC_MSG_RESULT([no]); MISSING([$1], [$2])])
    modules="$modules m4_bpatsubst([$1], [ .*])"
])
NEED([sqlite3 >= 3.39], [libsqlite3-dev])
NEED([ncursesw], [libncurses-dev])
NEED([libical], [libical-dev])
NEED([xlsxwriter], [libxlsxwriter-dev])
NEED([libzip], [libzip-dev])
NEED([expat], [libexpat1-dev])
NEED([icu-uc], [libicu-dev])
AC_SUBST([MODULE_CFLAGS], [$($PKG_CONFIG --cflags $modules)])
LIBS="$($PKG_CONFIG --libs $modules) -lm $LIBS"

AC_CHECK_FUNC([sqlite3session_create], [:], [MISSING([SQLite with its session extension], [libsqlite3-dev])])
AC_CHECK_HEADER([csv.h], [:], [MISSING([libcsv], [libcsv-dev])])
AC_SEARCH_LIBS([csv_parse], [csv], [], [MISSING([libcsv], [libcsv-dev])])
AC_CHECK_HEADER([lpsolve/lp_lib.h], [:], [MISSING([lp_solve], [liblpsolve55-dev])])
AC_SEARCH_LIBS([colamd], [colamd], [], [MISSING([COLAMD], [libsuitesparse-dev])])
AC_SEARCH_LIBS([make_lp], [lpsolve55], [], [MISSING([lp_solve], [liblpsolve55-dev])])

PKG_CHECK_MODULES([CMOCKA], [cmocka], [],
    [AC_MSG_WARN([cmocka is missing, so make check will fail. On Debian, install the package libcmocka-dev.])])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
