# The demonstration: each of the five main commands, printed and then run.
[CmdletBinding()]
param([string] $Path, [string] $Pattern)

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../../RepeatIndex.psd1')

function Show-Step {
    param([string] $Title, [scriptblock] $Command)
    Write-Host "# $Title" -ForegroundColor DarkGreen
    Write-Host "PS> $("$Command".Trim())" -ForegroundColor Cyan
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $output = . $Command
    $clock.Stop()
    Write-Host ($null -eq $output ? '(nothing found)' : ($output | Out-String -Width 100).Trim("`r", "`n"))
    Write-Host ("({0:N2} s)`n" -f $clock.Elapsed.TotalSeconds) -ForegroundColor DarkGray
}

# 200 genomes of 5,000 bases, each an earlier one with three bases drawn anew.
function New-Genome {
    $random = [Random]::new(1)
    $family = [Collections.Generic.List[char[]]]::new()
    $family.Add([char[]] (1..5000).ForEach({ 'ACGT'[$random.Next(4)] }))
    while ($family.Count -lt 200) {
        $bases = $family[$random.Next($family.Count)].Clone()
        foreach ($mutation in 1..3) { $bases[$random.Next($bases.Length)] = 'ACGT'[$random.Next(4)] }
        $family.Add($bases)
    }
    foreach ($number in 0..199) { [pscustomobject] @{ Name = "genome-$number"; Text = [string]::new($family[$number]) } }
}

if ($Path) {
    if (Test-Path -LiteralPath $Path) { $Path = [WildcardPattern]::Escape($Path) }
    . Show-Step 'Index the collection' { ($index = New-RlbwtIndex $Path -Recurse) }
}
else {
    $genomes = New-Genome
    . Show-Step 'Index 200 generated genomes' { ($index = $genomes | New-RlbwtIndex) }
}

$longest = $index.Documents | Sort-Object Length -Descending -Top 1
if ($longest.Length -eq 0) { throw "Every document in '$Path' is empty, so there is nothing to search for." }
$middle = [long] [Math]::Floor($longest.Length / 2)
$passage = Get-IndexedText -Index $index -DocumentNumber $longest.Number -Offset $middle -Length ([Math]::Min(81L, $longest.Length - $middle))
if (-not $Pattern) { $Pattern = $passage.Substring(0, [Math]::Min(20, $passage.Length)) }
$query = $passage.Insert([Math]::Floor($passage.Length / 2), '#')

Show-Step 'Count a pattern' { $index | Find-Pattern $Pattern -Count }
Show-Step 'Locate it' { $index | Find-Pattern $Pattern -First 5 -Context 10 }
Show-Step 'Match a passage that has one stray symbol' { Get-MatchingStatistics $query -Index $index -MaximalMatch }
Show-Step 'List long repeats' { $index | Invoke-SuffixTreeWalk -MaximalRepeat -MinimumLength 100 | Select-Object -First 5 }
Show-Step 'Measure the repetitiveness' { Get-RepetitionMeasures -Index $index }
