#!/bin/sh
# Uses what release 0.3 added to the command. It takes the command's path, and writes into the working folder.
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

# lists OUTPUT INPUT FLAG...: the blob that is built from the input has these entries.
lists() {
  entries=$1
  printf '%b' "$2" >input
  shift 2
  run build input "$@" -o blob
  gives "$entries" list blob
}

lists 'cat=a feline|' 'cat\ta feline\n' --values text --compress --threads 1
lists 'a={"n":1}|' '{"a": {"n": 1}}' --values json
lists 'a=1|' '{"all": {"a": 1}}' --values int --at /all
lists 'a.b=x|' '{"a": {"b": "x"}}' --values text --flatten
lists 'of=1|the=2|' 'the\nof\n' --values rank
lists 'the=7|' '  7 the\n' --values int --count-first
lists 'cat=K AE T|' 'cat K AE T\n' --values text --delimiter ' ' --value-column 2-
lists 'a=x|a=y|' 'a::x::y\n' --values multi --delimiter :: --split-values
lists 'b=2|' 'a,\nb,2\n' --values int --delimiter , --empty skip
lists 'a,b=2|' '"a,b",2\n' --values int --delimiter , --quoted
lists 'a|' 'a # the first\n' --comment '#' --inline-comments

printf 'new york\nzebra\n' | run build - --fast-suggest -o words
run merge union words words --fast-suggest -o words
gives 'Zerba=Zebra=1|' suggest words Zerba --match-case
printf 'new\nyork' | gives '0=8=new york|' scan words --any-space

printf 'The cat sat\nthe cat ran\nthe cat sat\n' >text
run lm train text --order 3 --prune 0,0,1 --lowercase --memory 1M --threads 1 -o model
run lm export model -o arpa
run lm import arpa --bits 8 -o rounded
[ "$(echo the dog | run lm score rounded --no-marks | cut -f 2,3 | tr '\t' =)" = 2=1 ]
[ "$(echo the | run lm score model --words | head -n 1 | cut -f 1,3,4 | tr '\t' =)" = the=2=0 ]
[ "$(run lm next model 'the cat' --prefix s -n 1 | cut -f 1)" = sat ]
run lm perplexity model text --lowercase | grep -q '[0-9]'
