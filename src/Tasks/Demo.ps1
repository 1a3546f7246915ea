[CmdletBinding()]
param([string] $Path, [string] $Pattern)

Build-Module
$arguments = foreach ($name in 'Path', 'Pattern') {
    if ($PSBoundParameters[$name]) { "-${name}:$($PSBoundParameters[$name])" }
}
Invoke-NewShell (Join-Path $PSScriptRoot 'Show-Commands.ps1') $arguments
