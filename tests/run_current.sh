#!/bin/sh
# usage: run_current.sh COMPILER
# Inside the system that ./run current makes: installs both tarballs, and runs their tests.
set -e
CC=$1
CXX=$(echo "$1" | sed 's/gcc/g++/; s/clang/clang++/')
HOME=/trial/$1
export CC CXX HOME R_LIBS="$HOME/R"
mkdir -p "$R_LIBS" "$HOME/.R"
cd "$HOME"
printf 'CC = %s -std=gnu2x\n' "$CC" >.R/Makevars
R CMD INSTALL /trial/epsassign_*.tar.gz
cp -R /trial/tests .
(cd tests && Rscript testthat.R)
echo "== $(R --version | head -n 1), by $CC: installed, and its tests pass"
octave-cli --eval "pkg('install', '-local', glob('/trial/epsassign-*.tar.gz'){1})"
echo 'pkg load epsassign' >.octaverc
octave-cli /trial/octave/tests/run_tests.m
echo "== $(octave-cli --version | head -n 1), by $CC: installed, and its tests pass"
