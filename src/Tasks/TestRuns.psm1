# Runs the test suites and adds up their results. A run that crashes or finds no test counts as a failure.
$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot 'Tasks.psm1')

function New-Tally {
    param([string] $Name, [int] $Passed, [int] $Failed, [int] $ExitCode)
    if ($Failed -eq 0 -and ($ExitCode -ne 0 -or $Passed -eq 0)) { $Failed = 1 }
    [pscustomobject] @{ Name = $Name; Passed = $Passed; Failed = $Failed }
}

function Invoke-Xunit {
    param([string] $Name, [string] $Project, [string] $Filter, [string[]] $ArgumentList)
    $results = New-EmptyFolder (Get-CheckoutPath "artifacts/test-results/$Name")
    dotnet test (Get-CheckoutPath $Project) --configuration Release --no-build --nologo --filter $Filter `
        --logger trx --results-directory $results @ArgumentList | Out-Host
    $passed = $failed = 0
    foreach ($report in Get-ChildItem -LiteralPath $results -Filter *.trx) {
        $counters = ([xml] (Get-Content -LiteralPath $report -Raw)).TestRun.ResultSummary.Counters
        $passed += $counters.passed
        $failed += $counters.executed - $counters.passed
    }
    New-Tally $Name $passed $failed $LASTEXITCODE
}

function Invoke-PesterSuite {
    param([string] $Suite = 'Usual')
    $project = Get-CheckoutPath 'tests/Pester/Pester.proj'
    Invoke-Dotnet 'restore', $project, '--verbosity', 'quiet' | Out-Host
    $pester = Invoke-Dotnet 'msbuild', $project, '-getProperty:PesterManifest'
    $report = Join-Path (New-EmptyFolder (Get-CheckoutPath 'artifacts/test-results/Pester')) 'counts.json'
    $program, $options = Get-ShellCommand
    & $program @options -File (Join-Path $PSScriptRoot 'Start-Pester.ps1') $pester $report $Suite | Out-Host
    $counts = (Test-Path -LiteralPath $report) ? (Get-Content -LiteralPath $report -Raw | ConvertFrom-Json) : $null
    New-Tally 'Pester' $counts.Passed $counts.Failed $LASTEXITCODE
}

function Complete-TestRun {
    param([pscustomobject[]] $Tally)
    $Tally | Format-Table | Out-Host
    $passed, $failed = ($Tally | Measure-Object Passed, Failed -Sum).Sum
    Write-Host "$passed passed, $failed failed"
    if ($failed) { throw "Tests failed in: $($Tally.Where({ $_.Failed }).Name -join ', ')." }
}
