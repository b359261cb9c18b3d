# Builds the MEX file with mkoctfile alone, so with Octave's compiler, flags, OpenMP and BLAS.
# CORE_BUILD may name a CMake folder where the core is built already.
MKOCTFILE ?= mkoctfile
MEX ?= epsassign_mex.mex
# A checkout without symbolic links has only the core beside the package.
CORE := $(if $(wildcard core/include),core,../../core)
INCLUDES := -I$(CORE)/include -I$(CORE)/src
GLUE := $(wildcard *.c functions/*.c)

ifdef CORE_BUILD
$(MEX): $(GLUE) gateway.h $(CORE_BUILD)/libepsassign.a
	$(MKOCTFILE) --mex $(INCLUDES) -o $@ $(GLUE) $$(cat $(CORE_BUILD)/link-flags)
else
# CUDA goes first, since whether it works decides how the rest is compiled.
ifndef CUDA
$(MEX): $(GLUE) gateway.h
	$(MAKE) CUDA="$$(sh $(CORE)/compile-cuda.sh $(CORE)) none" MKOCTFILE="$(MKOCTFILE)" MEX="$(MEX)"
else
SOURCES := $(wildcard $(CORE)/src/*/*.c $(CORE)/src/*/*/*.c)
object_of = core_$(subst /,_,$(patsubst $(CORE)/src/%.c,%.o,$(1)))
OBJECTS := $(foreach source,$(SOURCES),$(call object_of,$(source)))
# None of these reorders arithmetic or touches Octave's floating-point state.
FLAGS := -DEPSA_BLAS $(if $(filter-out none,$(CUDA)),-DEPSA_WITH_CUDA) -fno-math-errno -fno-trapping-math \
  -fopenmp-simd -fvisibility=hidden

$(MEX): $(GLUE) gateway.h $(OBJECTS)
	$(MKOCTFILE) --mex $(INCLUDES) -o $@ $(GLUE) $(OBJECTS) $(filter-out none,$(CUDA)) \
	  $(shell $(MKOCTFILE) -p BLAS_LIBS)

# The source comes after -o, since mkoctfile takes what follows an unknown option for its value.
define compile
$(call object_of,$(1)): $(1)
	$(MKOCTFILE) -c $(INCLUDES) $(FLAGS) -o $$@ $(1)
endef
$(foreach source,$(SOURCES),$(eval $(call compile,$(source))))
endif
endif
