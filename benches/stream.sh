#!/usr/bin/env bash
# Times pwl against nauty's labelg on all graphs of one order: stream.sh [ORDER [RUNS]]
set -euo pipefail
cd "$(dirname "$0")/.."
order=${1:-9} runs=${2:-5}
make -s nauty all
geng=$(command -v nauty-geng || command -v geng)
graphs=$(mktemp)
trap 'rm -f "$graphs"' EXIT
"$geng" -q "$order" >"$graphs"

# The shortest of the runs, in seconds.
best() {
    local TIMEFORMAT=%R
    for _ in $(seq "$runs"); do
        { time "$@" <"$graphs" >/dev/null; } 2>&1
    done | sort -n | sed -n 1p
}
labelg=$(best "${geng%geng}labelg" -q)
echo "$(wc -l <"$graphs") graphs of order $order; labelg takes $labelg s"
for command in 'info --json' 'info --json --threads 1' hash closure; do
    read -ra words <<<"$command"
    awk -v name="$command" -v ours="$(best target/release/pwl "${words[@]}")" -v theirs="$labelg" \
        'BEGIN { printf "pwl %-24s %6.3f s  %5.2f times labelg\n", name, ours, ours / theirs }'
done
