[CmdletBinding()]
param(
    [string] $Path,
    [string] $QueryPath,
    [string] $Pattern,
    [string] $Expression = '\d+[a-z]{3}\d',
    [string] $GitRepository,
    [string[]] $Row = @(),
    [string[]] $Kind = @(),
    [string[]] $Peer = @(),
    [int] $Runs = 3,
    [int] $PeerSeconds = 60,
    [string] $Destination = (Get-CheckoutPath 'artifacts/benchmark')
)

if (-not $Path) { throw 'Benchmark needs -Path: the file or folder to measure.' }
Build-Module
Build-Project 'tests/RepeatIndex.Benchmarks'
$settings = @{
    Path          = [IO.Path]::TrimEndingDirectorySeparator((Get-FullPath $Path))
    QueryPath     = $QueryPath ? (Get-FullPath $QueryPath) : ''
    Pattern       = $Pattern
    Expression    = $Expression
    GitRepository = $GitRepository ? (Get-FullPath $GitRepository) : ''
    Row           = $Row
    Kind          = $Kind
    Peer          = $Peer
    Runs          = $Runs
    PeerSeconds   = $PeerSeconds
    Folder        = Get-FullPath $Destination
    Manifest      = Get-CheckoutPath 'RepeatIndex.psd1'
    Shell         = Get-ShellCommand
}
dotnet (Get-CheckoutPath 'artifacts/bin/RepeatIndex.Benchmarks/release/RepeatIndex.Benchmarks.dll') ($settings | ConvertTo-Json -Compress)
if ($LASTEXITCODE) { throw 'The benchmark failed, for the reason given above.' }
