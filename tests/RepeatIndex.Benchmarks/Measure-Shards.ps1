# Times many patterns in one index, in eight shards of it, and in two shards that two sessions hold. All are warm.
param([string] $Manifest, [string] $Corpus, [string] $Folder, [string] $Kind, [long] $Eighth, [long] $Half, [string] $PatternPath, [int] $Located)

$ErrorActionPreference = 'Stop'
Import-Module $Manifest
. (Join-Path (Split-Path $Manifest) 'tests/Pester/Sessions.ps1')

function Save-Shards {
    param([long] $Length)
    $path = Join-Path $Folder "$Kind-by-$Length.rlbwt"
    (New-RlbwtIndex -LiteralPath $Corpus -Recurse -Kind $Kind -ShardLength $Length -OutFile $path -Force).Path
}

function Measure-Search {
    param([string] $Name, [object] $Index)
    foreach ($mode in 'Count', 'Raw') {
        $options = @{ $mode = $true; Pattern = $mode -eq 'Count' ? $patterns : $patterns[0..($Located - 1)]; Index = $Index }
        $clock = [Diagnostics.Stopwatch]::StartNew()
        for ($call = 0; $call -lt 3 -or $clock.Elapsed.TotalSeconds -lt 1; $call++) { $null = Find-Pattern @options }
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
$eight = @(Import-RlbwtIndex -LiteralPath (Save-Shards $Eighth))
Measure-Search Local $eight
"shards=$($eight.Count)"

$server = $env:REPEATINDEX_SSH ? (Start-SshServer (Join-Path ([IO.Path]::GetTempPath()) "repeatindex-ssh-$PID")) : $null
try {
    $handles = foreach ($path in Save-Shards $Half) {
        $session = $server ? (New-SshSession $server) : (New-ProcessSession)
        Invoke-Command $session { Import-Module $args[0] } -ArgumentList $Manifest
        Import-RlbwtIndex -LiteralPath $path -Session $session
    }
    Measure-Search Remote $handles
}
finally {
    Stop-SshServer $server
}
