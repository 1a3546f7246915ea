# What the tasks of build.ps1 share: the checkout's folders, dotnet, and new PowerShell processes.
$ErrorActionPreference = 'Stop'

function Get-CheckoutPath {
    param([string] $RelativePath = '.')
    [IO.Path]::GetFullPath($RelativePath, (Join-Path $PSScriptRoot '../..'))
}

# A path that the user typed, which means what it means at their PowerShell location.
function Get-FullPath {
    param([Parameter(Mandatory)] [string] $Path)
    $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Path)
}

function New-EmptyFolder {
    param([Parameter(Mandatory)] [string] $Path)
    if (Test-Path -LiteralPath $Path) { Remove-Item -LiteralPath $Path -Recurse -Force }
    [IO.Directory]::CreateDirectory($Path).FullName
}

# dotnet chooses its SDK by the global.json nearest to where it starts, which must be the checkout's.
function Invoke-Dotnet {
    param([Parameter(Mandatory)] [string[]] $ArgumentList)
    Push-Location -LiteralPath (Get-CheckoutPath)
    try { dotnet @ArgumentList }
    finally { Pop-Location }
    if ($LASTEXITCODE) { throw "dotnet $($ArgumentList[0]) failed with exit code $LASTEXITCODE." }
}

function Build-Project {
    param([Parameter(Mandatory)] [string] $RelativePath)
    Write-Host "Building $RelativePath"
    $options = '-restore', '-property:Configuration=Release', '-noAutoResponse', '-nologo', '-verbosity:quiet'
    Invoke-Dotnet ('msbuild', (Get-CheckoutPath $RelativePath) + $options) | Out-Host
}

# The program and arguments that start this PowerShell again. As a .NET tool it is a library that dotnet runs.
function Get-ShellCommand {
    [Environment]::ProcessPath
    if ([IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' }
    '-NoProfile'
    '-NonInteractive'
}

# An assembly stays loaded, and on Windows locked, for the life of a process, so no task imports the module itself.
function Invoke-NewShell {
    param([Parameter(Mandatory)] [string] $Script, [string[]] $ArgumentList)
    $program, $options = Get-ShellCommand
    & $program @options -File $Script @ArgumentList
    if ($LASTEXITCODE) { throw "$(Split-Path $Script -Leaf) failed with exit code $LASTEXITCODE." }
}

function Build-Module {
    Build-Project 'src/RepeatIndex.PowerShell'
    $help = Get-CheckoutPath 'module/bin/RepeatIndex.PowerShell.dll-Help.xml'
    $writer = Join-Path $PSScriptRoot 'Write-Help.ps1'
    $comments = (Get-ChildItem -LiteralPath (Get-CheckoutPath 'artifacts/bin/RepeatIndex.PowerShell/release') -Filter *.xml).FullName
    $sources = Get-Item -LiteralPath ($comments + $writer + (Get-CheckoutPath 'docs/commands.md'))
    if ($sources.LastWriteTimeUtc -gt [IO.File]::GetLastWriteTimeUtc($help)) {
        Invoke-NewShell $writer (Split-Path $comments[0]), $help
    }
}

# All that an installed module holds.
function Copy-Module {
    param([Parameter(Mandatory)] [string] $Destination)
    Copy-Item -LiteralPath ('RepeatIndex.psd1', 'module', 'docs/third-party.md').ForEach({ Get-CheckoutPath $_ }) -Destination $Destination -Recurse
}
