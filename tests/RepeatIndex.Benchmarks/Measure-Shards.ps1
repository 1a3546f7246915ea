# Times many patterns in one index, in eight shards of it, and in two shards that two sessions hold. All are warm.
param([string] $Manifest, [string] $Corpus, [string] $Folder, [string] $Kind, [long] $Length, [string] $PatternPath, [int] $Located)

$ErrorActionPreference = 'Stop'
Import-Module $Manifest
. (Join-Path (Split-Path $Manifest) 'tests/Pester/Sessions.ps1')

function Save-Shards {
    param([int] $Count)
    $path = Join-Path $Folder "$Kind-in-$Count.rlbwt"
    (New-RlbwtIndex -LiteralPath $Corpus -Recurse -Kind $Kind -ShardLength ($Length / $Count + 1) -OutFile $path -Force).Path
}

function Measure-Search {
    param([string] $Name, [object] $Index)
    foreach ($mode in 'Count', 'Raw') {
        $options = @{ $mode = $true; Pattern = $mode -eq 'Count' ? $patterns : $patterns[0..($Located - 1)]; Index = $Index }
        $clock = [Diagnostics.Stopwatch]::StartNew()
        do { $null = Find-Pattern @options } while ($clock.Elapsed.TotalSeconds -lt 2)
        [GC]::Collect()
        $clock.Restart()
        $results = Find-Pattern @options
        "$Name$mode=$([long] $clock.Elapsed.TotalNanoseconds)"
        $hits = 0L
        foreach ($result in $results) { $hits += $result.Count }
        "$Name${mode}Hits=$hits"
    }
}

$patterns = [IO.File]::ReadAllLines($PatternPath)
Measure-Search One (New-RlbwtIndex -LiteralPath $Corpus -Recurse -Kind $Kind)
$eight = @(Import-RlbwtIndex -LiteralPath (Save-Shards 8))
Measure-Search Local $eight
"shards=$($eight.Count)"

$server = $env:REPEATINDEX_SSH ? (Start-SshServer (Join-Path ([IO.Path]::GetTempPath()) "repeatindex-ssh-$PID")) : $null
try {
    $handles = foreach ($path in Save-Shards 2) {
        $session = $server ? (New-SshSession $server) : (New-ProcessSession)
        Invoke-Command $session { Import-Module $args[0] } -ArgumentList $Manifest
        Import-RlbwtIndex -LiteralPath $path -Session $session
    }
    Measure-Search Remote $handles
}
finally {
    Stop-SshServer $server
}
