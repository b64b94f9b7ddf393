#!/usr/bin/env bash
# Starts Redis, Postgres and Celery workers for one project on this machine. Ctrl-C stops them all.
#
#   docs/scale-out.sh PROJECT [WORKERS]
#
# Run it with firmcap's environment active. The servers listen on 127.0.0.1, on the ports that [scale] in
# firmcap.toml names. They keep their data and logs in store/servers/.
set -euo pipefail

export FIRMCAP_PROJECT=${1:?Usage: scale-out.sh PROJECT [WORKERS]}
workers=${2:-2}
data=$(realpath -m "${FIRMCAP_WORK:-$FIRMCAP_PROJECT}/store/servers")
# Debian keeps Postgres's server programs off the path.
for folder in /usr/lib/postgresql/*/bin; do PATH=$PATH:$folder; done

settings=$(python - <<'PYTHON'
import os, sys
from urllib.parse import urlsplit
from firmcap import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.rules.resolve import project_rules

try:
    scale = project_rules(Layout.find(os.environ["FIRMCAP_PROJECT"]))["scale"]
except FirmcapError as error:
    sys.exit(f"Error: {error}")
redis, postgres = urlsplit(scale.redis or ""), urlsplit(scale.postgres or "")
if {redis.hostname, postgres.hostname} != {"127.0.0.1"} or not postgres.username or not postgres.path[1:]:
    sys.exit("""Put this in firmcap.toml first, with any free ports:

[scale]
redis = "redis://127.0.0.1:6390"
postgres = "postgresql://firmcap@127.0.0.1:5440/firmcap\"""")
print(redis.port or 6379, postgres.port or 5432, postgres.username, postgres.path[1:])
PYTHON
)
read -r redis_port postgres_port user database <<<"$settings"

mkdir -p "$data/postgres"
# Postgres refuses to run as root, so root runs it as the user postgres, who must be able to reach the folder.
as_owner=(env -C /)
if [ "$(id -u)" = 0 ]; then
  chown postgres "$data/postgres"
  as_owner+=(runuser -u postgres --)
fi
postgres() { "${as_owner[@]}" "$(command -v "$1")" -D "$data/postgres" "${@:2}"; }
[ -f "$data/postgres/PG_VERSION" ] || postgres initdb -U "$user" -E UTF8 --auth=trust >"$data/initdb.log"
postgres pg_ctl -s -w -l "$data/postgres/server.log" -o "-h 127.0.0.1 -p $postgres_port -k ''" start

stop() {
  # The workers go first: without Redis they would wait for it.
  for job in $(jobs -p | tac); do kill "$job" 2>/dev/null && wait "$job" || true; done
  postgres pg_ctl -s stop -m fast
}
trap stop EXIT
trap 'exit 0' INT TERM

sql() { psql -h 127.0.0.1 -p "$postgres_port" -U "$user" -qAt -d "$1" -c "$2"; }
sql "$database" "" 2>/dev/null || sql postgres "create database \"$database\""

redis-server --bind 127.0.0.1 --port "$redis_port" --dir "$data" --save "" >"$data/redis.log" &
redis=$!
until grep -qs "Ready to accept" "$data/redis.log"; do
  kill -0 $redis 2>/dev/null || { cat "$data/redis.log" >&2; exit 1; }
  sleep 0.2
done

for number in $(seq "$workers"); do
  python -m firmcap.assets.worker "worker$number" >"$data/worker$number.log" 2>&1 &
  echo "worker$number has process ID $!"
done
echo "Ready. Run firmcap build or firmcap ui in another terminal."
wait $redis
