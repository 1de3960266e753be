# usage: replay.sh ADJOIN, in the folder `stored`. Prints what that tool makes of each stored file.
#
# The files are those of release 0.1.0, or were written by it, and results.txt is what it printed. Neither
# may change: add another folder for another release.
set -uo pipefail
adjoin=$1

# Each line of inputs.tsv has a grammar, the options, and the inputs.
while IFS=$'\t' read -r -a fields; do
  echo "== ${fields[0]} ${fields[1]}"
  texts=()
  for text in "${fields[@]:2}"; do texts+=(--text "$text"); done
  read -r -a options <<<"${fields[1]}"
  "$adjoin" parse "${fields[0]}" --quiet --no-cache --format json --max-trees 5 "${options[@]}" "${texts[@]}"
  echo "status $?"
done <../inputs.tsv
