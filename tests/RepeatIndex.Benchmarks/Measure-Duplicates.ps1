# Times one job of the Duplicates row in this new PowerShell process, and prints label=number pairs.
[CmdletBinding()]
param([string] $Manifest, [string] $Job, [string] $Path)

$ErrorActionPreference = 'Stop'
Import-Module $Manifest
$clock = [Diagnostics.Stopwatch]::StartNew()
$result = switch ($Job) {
    'Earlier' { Find-DuplicateText -LiteralPath $Path -Recurse -Summary }
    'Across' { Find-DuplicateText -LiteralPath $Path -Recurse -Summary -AcrossDocuments }
    default { New-RlbwtIndex -LiteralPath $Path -Recurse -Kind $Job }
}
"first=$([long] $clock.Elapsed.TotalNanoseconds) length=$($result.Length) duplicated=$($result.DuplicateLength)"
