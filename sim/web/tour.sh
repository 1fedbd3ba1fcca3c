#!/usr/bin/env bash
# Prints the tour of the terminal that TERM names: all that its terminfo entry says it can show.
set -euo pipefail

has() { tput "$@" >/dev/null 2>&1; }
at() { tput cup "$1" "$2"; }
# Prints text under a capability, if the terminal has that.
with() {
  if has "$1"; then tput "$1"; printf '%s' "$2"; tput sgr0; else printf '%s' "$2"; fi
}
label() { at "$1" 3; with dim "$2"; at "$1" 15; }
characters() { awk -v from="$1" -v to="$2" 'BEGIN { while (from <= to) printf "%c", from++ }'; }

# The pairs of `acsc`: a VT100's graphic, and the code that draws it here.
declare -A graphics=()
pairs=$(tput acsc || true)
for ((index = 0; index < ${#pairs}; index += 2)); do graphics[${pairs:index:1}]=${pairs:index+1:1}; done

# Draws these VT100 graphics, or the nearest ASCII where the terminal lacks the first.
draw() {
  local index codes=
  if [[ -z ${graphics[${1:0:1}]:-} ]]; then tr lkmjtuqx '++++++\-|' <<<"$1" | tr -d '\n'; return; fi
  for ((index = 0; index < ${#1}; index++)); do codes+=${graphics[${1:index:1}]:- }; done
  tput smacs; printf '%s' "$codes"; tput rmacs
}

frame() {
  local row across
  across=$(printf 'q%.0s' {1..77})
  for row in {1..19}; do at "$row" 0; draw x; at "$row" 78; draw x; done
  at 0 0; draw "l${across}k"
  at 14 0; draw "t${across}u"
  at 20 0; draw "m${across}j"
}

attributes() {
  local pair shown=
  for pair in rev:reverse smul:underline blink:blink dim:half bold:bold; do
    has "${pair%:*}" || continue
    with "${pair%:*}" "${pair#*:}"; printf '  '; shown=yes
  done
  [[ -z $shown ]] || return 0
  if has smso; then printf 'background  '; with smso foreground; else printf 'None'; fi
}

colours() {
  local colour
  for colour in {1..15}; do tput setab "$colour"; printf '   '; done
  tput op; printf ' on VGA'
}

# On a Hazeltine 1500 the tilde starts a command.
last=$(has hz && echo 125 || echo 126)
tput clear
frame
at 0 3; with smso " $(tput longname) "
label 2 Characters; characters 33 94
at 3 15; characters 95 "$last"
label 5 Text; printf 'Jaded zombies acted quaintly, but kept driving their oxen.'
label 7 Attributes; attributes
if has setab 1; then label 8 Colours; colours; fi
label 9 Graphics
if [[ -n $pairs ]]; then draw "$(printf '%s\n' "${!graphics[@]}" | LC_ALL=C sort | tr '\n' ' ')"; else printf 'None'; fi
label 11 Commands; printf 'Clear is %s' "$(tput -x clear | cat -v | tr -d '\n' | sed 's/~/tilde /g')"
at 12 15; printf 'Row 5, column 40 is %s' "$(tput cup 5 40 | cat -v | sed 's/~/tilde /g')"
label 16 Type; printf 'There is no host, so the page sends your keys back.'
label 17 Set\ up; printf 'Press Setup, then a letter for a menu and a digit to change.'
label 18 Study; printf 'Freeze the screen and click a cell, to follow it dot by dot.'
at 22 0
