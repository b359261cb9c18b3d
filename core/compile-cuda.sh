#!/bin/sh
# usage: sh compile-cuda.sh CORE
# Compiles the CUDA back end into the current folder, for the R and Octave packages, and prints what
# the linker needs for it. Without a toolkit that works it says why, prints nothing, and succeeds.
core=$1

give_up() {
  echo "epsassign is built without its GPU back end: $1" >&2
  rm -f cuda_*.o cuda_trial.cu cuda_trial
  exit 0
}

[ "${EPSASSIGN_CUDA:-}" != no ] || give_up "EPSASSIGN_CUDA is no."
nvcc=$(PATH=$PATH:${CUDA_HOME:-/usr/local/cuda}/bin:/usr/local/cuda/bin command -v nvcc) ||
  give_up "there is no nvcc."

# Code for x.0 runs on every x.y, and the newest also carries PTX for devices that do not exist yet.
targets="-gencode=arch=compute_75,code=sm_75"
newest=75
for number in $("$nvcc" --list-gpu-code | sed -n 's/^sm_\([0-9]*0\)$/\1/p' | sort -n); do
  if [ "$number" -gt 75 ]; then
    targets="$targets -gencode=arch=compute_$number,code=sm_$number"
    newest=$number
  fi
done
targets="$targets -gencode=arch=compute_$newest,code=compute_$newest"

runtime=
toolkit=$(dirname "$nvcc")/..
for folder in "$toolkit/lib64" "$toolkit/lib" "$toolkit"/lib/*-linux-gnu; do
  [ -n "$runtime" ] || [ ! -f "$folder/libcudart_static.a" ] || runtime=$folder
done
[ -n "$runtime" ] || give_up "libcudart_static.a is not beside $nvcc."

objects=
for source in "$core"/src/*/*/*.cu; do
  object=cuda_$(basename "$source" .cu).o
  # shellcheck disable=SC2086 # one word for each target
  "$nvcc" -std=c++17 -O3 $targets -Xfatbin=-compress-all -Xcompiler=-fPIC,-fvisibility=hidden \
    -I"$core/include" -I"$core/src" -c "$source" -o "$object" >&2 || give_up "$nvcc failed, as above."
  objects="$objects $object"
done
echo 'int main() { int count; return cudaGetDeviceCount(&count); }' >cuda_trial.cu
"$nvcc" cuda_trial.cu -o cuda_trial >&2 || give_up "$nvcc cannot link, as above."
rm -f cuda_trial.cu cuda_trial
echo "$objects -L$runtime -lcudart_static -lstdc++ -ldl -lrt -lpthread"
