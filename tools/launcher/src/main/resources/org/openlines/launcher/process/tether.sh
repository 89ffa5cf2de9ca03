# Becomes the program in "$@", which gets the signal $1 when standard input closes and is killed 8 s later.
# The launcher holds that input open, so even its own kill -9 leaves nothing behind.
signal=$1
shift
# Ctrl-C reaches every process of the terminal, but it is the launcher that stops them, in order.
trap '' INT HUP
exec 3<&0
(
  (
    trap '' TERM
    read -r _ <&3
    kill -s "$signal" $$ || exit
    for _ in 1 2 3 4 5 6 7 8; do
      sleep 1
      kill -0 $$ || exit
    done
    kill -s KILL $$
  ) >/dev/null 2>&1 &
)
exec "$@" </dev/null 3<&-
