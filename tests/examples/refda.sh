#!/bin/sh
# Runs the example manager against the reference agent, and checks the labels that it prints.
# Usage: refda.sh MANAGER ADMS AGENT_SOCKET MANAGER_SOCKET
set -eu
agent=//ietf/dtnma-agent
printed=$("$@" "$agent/CTRL/report-on($agent/CONST/hello)" \
    "$agent/CTRL/inspect($agent/EDD/sw-vendor)")
printf '%s\n' "$printed"

for line in "  $agent/CONST/hello at 2.*Z" '    sw-vendor = "JHU/APL"' \
    '    capability = table of [0-9]* rows' '      org-name  *org-enum  *model-name .*' \
    '      "ietf"  *1  *"dtnma-agent" .*' 'reports, nonce 2' '    val = "JHU/APL"'; do
    printf '%s\n' "$printed" | grep -qx "$line" || { echo "no line is: $line"; exit 1; }
done
