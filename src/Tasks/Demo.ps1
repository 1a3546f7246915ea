[CmdletBinding()]
param([string] $Path, [string] $Pattern)

Build-Module

# A value that starts with a dash needs the colon, and any other must not have it: -Pattern:true would arrive as True.
$arguments = foreach ($name in 'Path', 'Pattern') {
    $value = $PSBoundParameters[$name]
    if ($value -match '^\p{Pd}') { "-${name}:$value" } elseif ($value) { "-$name", $value }
}
Invoke-NewShell (Join-Path $PSScriptRoot 'Show-Commands.ps1') $arguments
