# Runs the script of docs/ci.md, as it stands there, in a new shell that finds the module as an installed one.
BeforeAll {
    . (Join-Path $PSScriptRoot 'Fixtures.ps1')
    $checkout = Split-Path $Manifest
    $tasks = Import-Module (Join-Path $checkout 'src/Tasks/Tasks.psm1') -PassThru -Scope Local
    $shell, $shellOptions = & $tasks { Get-ShellCommand }

    $page = Get-Content -LiteralPath (Join-Path $checkout 'docs/ci.md') -Raw
    $gate = [regex]::Match($page, '(?s)```powershell\r?\n(.*?)```').Groups[1].Value
    $jobArguments = -split [regex]::Match($page, '--yes -- (ci/.*)').Groups[1].Value

    $modules = Join-Path $TestDrive 'modules'
    Copy-Item -LiteralPath $Manifest, (Join-Path $checkout 'module') -Destination (New-Item -ItemType Directory "$modules/RepeatIndex").FullName -Recurse

    function Invoke-Gate {
        $modulePath = $env:PSModulePath
        try {
            $env:PSModulePath = $modules + [IO.Path]::PathSeparator + $modulePath
            $output = & $shell @shellOptions -File @jobArguments @args 2>&1
            @{ ExitCode = $LASTEXITCODE; Output = $output -join "`n" }
        }
        finally { $env:PSModulePath = $modulePath }
    }

    function Write-Snapshots($Genomes, $LineEnd = "`n", $Order = 0..($Genomes.Count - 1)) {
        Remove-Item data -Recurse -ErrorAction Ignore
        $Order | ForEach-Object { Write-TestFile "data/$($_ % 2)/$_.txt" ($Genomes[$_] -replace '.{40}', "`$0$LineEnd") }
    }
}

Describe 'The CI page' {
    BeforeEach {
        Enter-EmptyFolder
        Write-TestFile 'ci/Test-Repetition.ps1' $gate
        $genomes = New-Genomes -Count 12 -Length 400
        Write-Snapshots $genomes
    }
    AfterEach { Pop-Location }

    It 'fails without a baseline, and says how to make one' {
        $run = Invoke-Gate
        $run.ExitCode | Should -Be 1
        $run.Output | Should -BeLike '*-UpdateBaseline*'
    }

    It 'passes on a Windows checkout of the same files with the same report, and fails once they stop repeating' {
        (Invoke-Gate -UpdateBaseline).ExitCode | Should -Be 0
        $baseline = Get-Content ci/repetition-baseline.json -Raw
        $chart = Get-Content repetition-report/growth.svg -Raw
        ($baseline | ConvertFrom-Json).Length | Should -Be (12 * 410)
        Remove-Item repetition-report -Recurse

        Write-Snapshots $genomes -LineEnd "`r`n" -Order (11..0)
        (Invoke-Gate).ExitCode | Should -Be 0
        Get-Content repetition-report/measures.json -Raw | Should -BeExactly $baseline
        Get-Content repetition-report/growth.svg -Raw | Should -BeExactly $chart

        Write-TestFile 'data/unrelated.txt' (New-Genomes -Count 1 -Length 800 -Seed 99)
        $run = Invoke-Gate
        $run.ExitCode | Should -Be 1
        $run.Output | Should -BeLike 'FAILED: SymbolsPerRun*FAILED: SymbolsPerFactor*'
        (Get-Content repetition-report/measures.json | ConvertFrom-Json).DocumentCount | Should -Be 13
        Get-Content ci/repetition-baseline.json -Raw | Should -BeExactly $baseline
    }
}
