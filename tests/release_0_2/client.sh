#!/bin/sh
# Uses the command as release 0.2 had it. It takes the command's path, and writes into the working folder.
set -eu
program=$1
run() { "$program" "$@"; }

# gives OUTPUT ARGUMENT...: the output has = for each tab and | for each line end.
gives() {
  wanted=$1
  shift
  found=$(run "$@" | tr '\t\n' '=|')
  [ "$found" = "$wanted" ] || { echo "frostrie $*: $found" >&2 && exit 1; }
}

printf '# words\nto\ntoad\nThé\n' | run build - --comment '#' --ids --memory 1M --temp-dir . -o words
printf 'title\nn;word\n1,200;the\n40;then\n5;then\n' >table
run build table --values int --skip-lines 1 --header --delimiter ';' --thousands , --key-column word \
  --value-column n --duplicates sum --encoding utf-8 --normalize nfc --lowercase -o counts
printf 'saw\tsee\nsaw\tsaw\n' | run build - --values multi --no-header -o lemmas
for values in float text bytes; do
  printf 'a\t-1.5\n' | run build - --values $values -o map
  gives 'a=-1.5|' list map
done
printf 'a\0b\0' | run build -0 - --values line -o lines
gives 'a=0|b=1|' list lines

gives 'then=45|' get counts 'then'
gives 'saw=saw|saw=see|' get lemmas saw
gives 'to|' get words TO --ignore-case
gives 'Thé|' get words the --fold
gives 'toad|to|' list words --prefix t --from t --to u --reverse
gives '3|' list words --count
gives 'toad|' prefixes words toads --longest
gives 'the=1200|' complete counts TH -n 1 --fold
gives 'toad=1|' fuzzy words taod -d 1 --swaps
gives 'hte=the=1200=1|' suggest counts hte -d 1 -n 1 --prefix --fold
printf 'a TOAD' | gives '2=6=toad|' scan words --overlapping --words --fold
gives 'to|' grep words 't.'
gives 'to=1|' id words to
gives 'to=1|' key words 1
gives 'ok|' verify words
run merge difference words counts -o merged
run info merged --json | grep -q '"keys": *3'
run draw words | grep -q digraph
run export words --as c --name blob | grep -q blob
run export counts --as base64 -o text
gives 'then=45|' get text 'then'
echo yak | run build - -o yak
run export yak --as bitsjs -o bits.json
run import bits.json -o again
cmp yak again
run completions bash | grep -q frostrie

printf 'walk\twalked\n' | run rules learn - --guess bold -o rules
gives 'talk=talked|' rules apply rules talk
gives 'Önnu|' decline dat Anna
printf 'of\t4\nof the\t2\n' | run ngrams build - --layout packed --min-count 1 -o grams
gives 'of the=2|' ngrams count grams 'of the'
gives 'the=2|' ngrams next grams of -n 1

status=0
run get words absent || status=$?
[ $status = 1 ]
run get absent word || status=$?
[ $status = 2 ]
