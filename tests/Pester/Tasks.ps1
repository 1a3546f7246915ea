# Dot-sourced by the tests of build.ps1, which run it and what it makes in new processes.
Import-Module (Join-Path $PSScriptRoot '../../src/Tasks/Tasks.psm1')
$BuildScript = Get-CheckoutPath 'build.ps1'

# Everything that a script prints, as one string. It throws that text if the script fails.
function Invoke-Script($Script, $Arguments = @(), $Environment = @{}) {
    $program, $options = Get-ShellCommand
    $start = [Diagnostics.ProcessStartInfo]::new($program, [string[]] ($options + '-File' + $Script + $Arguments))
    $start.WorkingDirectory = $TestDrive
    $start.RedirectStandardOutput = $start.RedirectStandardError = $true

    # A build server that outlives the script would hold its output open.
    $quiet = @{ NO_COLOR = '1'; MSBUILDDISABLENODEREUSE = '1'; UseSharedCompilation = 'false' }
    foreach ($variable in ($quiet + $Environment).GetEnumerator()) { $start.Environment[$variable.Key] = $variable.Value }
    $process = [Diagnostics.Process]::Start($start)
    $errors = $process.StandardError.ReadToEndAsync()
    $printed = $process.StandardOutput.ReadToEnd() + $errors.Result
    $process.WaitForExit()
    if ($process.ExitCode) { throw $printed }
    $printed.Replace("`r", '')
}

function New-Script($Block) {
    $path = Join-Path $TestDrive "$([guid]::NewGuid()).ps1"
    Set-Content -LiteralPath $path "`$ErrorActionPreference = 'Stop'; $Block"
    $path
}

# A repository with one commit of the working tree, so that changes are tested before they are committed.
function New-Origin {
    $origin = Join-Path $TestDrive 'origin.git'
    $git = '--git-dir', $origin, '--work-tree', (Get-CheckoutPath)
    $author = '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'
    git init --quiet --bare $origin
    git -C (Get-CheckoutPath) @git add --all
    git @git @author commit --quiet --message snapshot
    $origin
}
