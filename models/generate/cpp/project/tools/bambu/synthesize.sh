#!/bin/sh
# Any arguments go to Bambu, such as --compiler=I386_CLANG16.
set -eu
cd "$(dirname "$0")"
jobs="@jobs@"
for job in $jobs; do
    rm -rf "bambu_$job"
    mkdir "bambu_$job"
    cd "bambu_$job"
    # A long code's tables take more steps than clang allows a constant by default.
    bambu "../src/$job.cpp" --top-fname="@name@_$job" --generate-interface=INFER \
        --compiler=I386_CLANG13 --std=c++14 --clock-period=@period@ --reset-type=sync \
        --extra-gcc-options=-fconstexpr-steps=2000000000 "$@"
    # Two runs may give their memories' files the same name.
    sed "s/\"\([^\"]*\.mem\)\"/\"${job}_\1\"/" "@name@_$job.v" >"../verilog/@name@_$job.v"
    find . -maxdepth 1 -name '*.mem' | while read -r file; do cp "$file" "../verilog/${job}_${file#./}"; done
    cd ..
done
