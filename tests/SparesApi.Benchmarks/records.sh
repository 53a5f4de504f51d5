#!/usr/bin/env bash
# Measures sizing from records on loopback. Takes the folder of a published service; needs Linux, curl and wrk.
# PARTS (default 20000) is the size of the larger log. BASELINE may name the published folder of another release,
# which then sizes the smaller log in turn with this one.
set -euo pipefail
app=${1:?Name the folder of a published service.}
parts=${PARTS:-20000}
work=$(mktemp -d)
url=http://127.0.0.1:${PORT:-18080}
pid=
trap '[ -z "$pid" ] || kill "$pid"; rm -rf "$work"' EXIT

now() { date +%s%3N; }
megabytes() { awk -v key="$1:" '$1 == key { print int($2 / 1024) }' "/proc/$pid/status"; }
ticks() { awk '{ print $14 + $15 }' "/proc/$pid/stat"; }

start() {
  [ -z "$pid" ] || { kill "$pid"; wait "$pid" || true; }
  dotnet "$1/SparesApi.dll" --urls "$url" > /dev/null &
  pid=$!
  curl -sf -o /dev/null --retry 30 --retry-delay 1 --retry-connrefused "$url/health/ready"
}

start "$app"

# One caller at a time. Each request has its own horizon, so that no cache answers it.
cat > "$work/part.lua" <<'LUA'
local body
function init(args)
  local ages, rows = {}, {}
  for i = 1, 30 do
    ages[i] = 31 * i
    rows[i] = '{"time":' .. ages[i] .. ',"failed":false}'
  end
  for i = 1, 12 do
    rows[30 + i] = string.format('{"time":%.0f}', 1000 * (-math.log(1 - i / 19)) ^ 0.5)
  end
  body = args[1] == "records" and '"observations":[' .. table.concat(rows, ",") .. "]"
    or '"lifetime":{"distribution":"weibull","shape":2,"scale":1000},"ages":[' .. table.concat(ages, ",") .. "]"
  math.randomseed(tonumber(args[2]))
end
function request()
  local head = string.format('{"maxShortageProbability":0.05,"horizon":%.6f,', 360 + 10 * math.random())
  return wrk.format("POST", nil, { ["Content-Type"] = "application/json" }, head .. body .. "}")
end
LUA

rate() {
  wrk --threads 1 --connections 1 --duration 3s --script "$work/part.lua" "$url$1" -- "$2" "$3" > "$work/wrk"
  if grep -E 'Non-2xx|Socket errors' "$work/wrk" >&2; then exit 1; fi
  awk '$1 == "Requests/sec:" { print $2 }' "$work/wrk"
}

for round in 0 1 2; do
  plain=$(rate /v1/sizing/shortage-probability ages $round)
  records=$(rate /v1/sizing/from-records records $round)
  [ $round = 0 ] || awk -v p="$plain" -v r="$records" \
    'BEGIN { printf "12 failures, 30 ages: plain %.2f ms, from records %.2f ms (%.1f times)\n", 1000 / p, 1000 / r, p / r }'
done

# A mature plant's log of 3,650 days: 2 to 24 positions a part, shapes 0.7 to 4, about ten failures a part.
make_log() {
  awk -v parts="$1" -v list="$work/parts-$1.csv" 'BEGIN {
    srand(1); print "partNumber,position,at"; print "partNumber,components" > list
    for (p = 0; p < parts; p++) {
      shape = 0.7 * (4 / 0.7) ^ rand(); scale = 1460 * 25 ^ rand(); positions = 2 + int(23 * rand())
      printf "P%06d,%d\n", p, positions > list
      for (i = 0; i < positions; i++)
        for (t = -(8 + 4 * rand()) * scale; t < 3650; t += scale * (-log(1 - rand())) ^ (1 / shape))
          if (t > 0) printf "P%06d,E%d,%.2f\n", p, i, t
    }
  }' > "$work/log-$1.csv"
}

size_log() {
  local began before
  began=$(now) before=$(ticks)
  curl -sf -o "$work/answer.json" -F "file=@$work/log-$1.csv" -F "parts=@$work/parts-$1.csv" \
    "$url/v1/sizing/from-log?horizon=730&maxShortageProbability=0.05&until=3650${2:+&$2}"
  grep -q "\"sized\":$1,\"failed\":0" "$work/answer.json" || { tail -c 400 "$work/answer.json" >&2; exit 1; }
  echo "A log of $1 parts${2:+, $2}: $(($(now) - began)) ms, processor $((($(ticks) - before) * 10)) ms," \
    "peak resident $(megabytes VmHWM) MB"
}

make_log $((parts / 10))
make_log "$parts"
# The machine's speed drifts, so the releases take turns. Each round starts the service and sends the log twice.
for _ in 1 2 3 4 5; do
  for folder in ${BASELINE:+"$BASELINE"} "$app"; do
    start "$folder"
    for turn in first second; do
      echo -n "$folder, $turn: "
      size_log $((parts / 10))
    done
  done
  echo -n "$app, third: "
  size_log $((parts / 10)) drift=true
done > "$work/rounds"
echo "The medians of five rounds:"
sort -t: -k1,1 -k3,3n "$work/rounds" | awk 'NR % 5 == 3'
size_log "$parts"

size_records() {
  awk -v rows="$1" -v failing="$2" 'BEGIN {
    srand(2); print "time,failed"
    for (i = 0; i < rows; i++) {
      life = 1000 * sqrt(-log(1 - rand())); seen = 1 + failing * rand()
      printf "%.6f,%d\n", (life < seen ? life : seen) + 0.001, life < seen
    }
  }' > "$work/records.csv"
  curl -s -o /dev/null -w "$1 records, all of different ages: status %{http_code} in %{time_total} s\n" \
    -H 'Content-Type: text/csv' --data-binary "@$work/records.csv" \
    "$url/v1/sizing/from-records?horizon=365&maxShortageProbability=0.05"
}

size_records 30000 40
size_records 1000000 1500
echo "Peak resident: $(megabytes VmHWM) MB"
