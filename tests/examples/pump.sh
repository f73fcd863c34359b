#!/bin/sh
# Runs the example manager against the example agent, and checks what it prints.
# Usage: pump.sh MANAGER AGENT ADMS
set -eu
manager=$1 agent=$2 model=$3/acme-pump.yang standard_model=$3/../standard-controls.yang
# The path of a socket must be short, so both are relative.
work=$(mktemp -d)
cd "$work"
adms=models
mkdir "$adms"
cp "$model" "$standard_model" "$adms"
"$agent" agent.sock 2>agent.log &
running=$!
trap 'kill "$running"; rm -r "$work"' EXIT
until [ -S agent.sock ]; do kill -0 "$running"; sleep 0.1; done

# Leaves out the times.
manage() {
    "$manager" "$adms" agent.sock manager.sock "$@" >printed
    sed 's/ at 2[-0-9]*T[:0-9]*Z$//' printed
}
pump=//acme/pump/CTRL standard=//ietf/dtnma-agent/CTRL

manage "$pump/set-flow(20)" "$pump/set-valve(0)" "$pump/set-valve(open=1,valve=1)" \
    "$pump/set-flow(20)" "$standard/report-on(//acme/pump/CONST/status)" >found
diff found - <<'END'
reports, nonce 1
  //acme/pump/CTRL/set-flow(rate = 20 l/min)
    previous = undefined
reports, nonce 2
  //acme/pump/CTRL/set-valve(valve = 0 (inlet))
    was-open = false
reports, nonce 3
  //acme/pump/CTRL/set-valve(valve = 1 (outlet), open = true)
    was-open = false
reports, nonce 4
  //acme/pump/CTRL/set-flow(rate = 20 l/min)
    previous = 0 l/min
reports, no nonce
  //acme/pump/CONST/status
    flow = 20 l/min
    valves = table of 2 rows
      valve       open
      0 (inlet)   true
      1 (outlet)  true
reports, nonce 5
  //ietf/dtnma-agent/CTRL/report-on(template = //acme/pump/CONST/status)
    report-on = null
END

# The manager refuses what the model forbids.
if "$manager" "$adms" agent.sock manager.sock "$pump/set-flow(501)" 2>refusal; then exit 1; fi
grep 'set-flow: rate: ' refusal

# It sends no call that it cannot check.
if "$manager" "$model" agent.sock manager.sock //acme/pumb/CTRL/set-flow 2>refusal; then exit 1; fi
grep 'unknown model pumb' refusal

# The agent refuses too, when a manager has a laxer model.
sed 's/0\.\.500/0..900/' "$adms/acme-pump.yang" >lax.yang
adms=lax.yang
manage "$pump/set-flow(501)" | grep 'previous = undefined'
grep 'set-flow: rate: ' agent.log
