#!/bin/sh
# fuzz.sh BUILD [SECONDS [NAME...]]: runs libFuzzer targets, starting from tests/fuzz/NAME.
set -eu
build=$1
seconds=${2:-300}
shift $(($# < 2 ? $# : 2))
if [ $# -eq 0 ]; then
    for program in "$build"/tests/fuzz_*; do
        [ ! -f "$program" ] || set -- "$@" "${program##*/fuzz_}"
    done
fi

export UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1
status=0
for name in "$@"; do
    folder=build/fuzzing/$name
    mkdir -p "$folder/corpus"
    dictionary=tests/fuzz/$name.dict
    [ -f "$dictionary" ] || dictionary=
    if "$build/tests/fuzz_$name" -max_total_time="$seconds" -timeout=120 -rss_limit_mb=4096 \
        -artifact_prefix="$folder/" ${dictionary:+"-dict=$dictionary"} \
        "$folder/corpus" "tests/fuzz/$name" >"$folder/log" 2>&1; then
        echo "$name: $(tail -n 1 "$folder/log")"
    else
        tail -n 40 "$folder/log"
        echo "$name: FAILED. Fix it, and keep the input in tests/fuzz/$name. The log is $folder/log."
        status=1
    fi
done
exit $status
