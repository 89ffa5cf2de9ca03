#!/bin/sh
# Adds the tokens and passwords that Compose and Kubernetes need to a settings file. Those it has already stay.
set -eu
file=${1:?Give the file, such as .env}
umask 077
touch "$file"
[ -z "$(tail -c 1 "$file")" ] || echo >>"$file"
for name in OPENLINES_API_TOKEN OPENLINES_INTERNAL_TOKEN OPENLINES_METRICS_TOKEN REDIS_PASSWORD POSTGRES_PASSWORD; do
  grep -q "^$name=[^[:space:]]" "$file" || echo "$name=$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')" >>"$file"
done
echo "The secrets are in $file. Sign in with its OPENLINES_API_TOKEN."
