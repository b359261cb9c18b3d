# Builds the core, unless CORE_BUILD names a CMake folder where it is built already.
MKOCTFILE ?= mkoctfile
CORE_BUILD ?= core-build
MEX ?= __epsassign__.mex

$(MEX): $(wildcard *.c *.h) $(CORE_BUILD)/libepsassign.a
	$(MKOCTFILE) --mex -Icore/include -o $@ $(wildcard *.c) $$(cat $(CORE_BUILD)/link-flags)

core-build/libepsassign.a:
	cmake -S core -B core-build
	cmake --build core-build --parallel 2
