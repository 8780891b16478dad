WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wcast-qual -Wundef -Wvla \
	-Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wno-missing-field-initializers
AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src -I$(srcdir)/ui $(MODULE_CFLAGS)
AM_CFLAGS = -std=c17 -pthread $(WARNINGS)
ARFLAGS = cr

bin_PROGRAMS = echoplan
echoplan_SOURCES = ui/main.c
echoplan_LDADD = libechoplan.a

noinst_LIBRARIES = libechoplan.a
libechoplan_a_SOURCES =
nodist_libechoplan_a_SOURCES = embedded.c
EMBEDDED = db/schema.sql db/triggers.sql db/migrations/2.sql
CLEANFILES = embedded.c
EXTRA_DIST = README README.md $(srcdir)/bench/*.py db docs examples scripts .clang-format .clang-tidy \
	compile_flags.txt

# Each folder lists its own files.
include src/base/base.am
include src/data/data.am
include src/solve/solve.am
include src/echo/echo.am
include src/porters/porters.am
include src/radiology/radiology.am
include src/clinics/clinics.am
include src/booking/booking.am
include src/rota/rota.am
include src/store/store.am
include src/io/io.am
include src/app/app.am
include src/cli/cli.am
include ui/ui.am
include examples/examples.am
include man/man.am
include tests/tests.am
include tests/fuzz/fuzz.am

embedded.c: $(EMBEDDED) scripts/embed Makefile
	$(AM_V_GEN)(cd $(srcdir) && scripts/embed $(EMBEDDED)) >$@.part && mv $@.part $@

# BENCH names the benchmarks to run; by default all.
bench: echoplan
	python3 -B $(srcdir)/bench/run.py $(BENCH)

.PHONY: bench

dist-hook:
	find $(distdir) -name __pycache__ -prune -exec rm -r {} +
