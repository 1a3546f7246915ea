BeforeAll { . (Join-Path $PSScriptRoot 'Fixtures.ps1') }

Describe 'Get-RepetitionMeasures' {
    BeforeAll { $genomes = New-Genomes }
    BeforeEach { Enter-EmptyFolder }
    AfterEach { Pop-Location }

    It 'measures banana' {
        # The BWT is annb$aa, the factors b|a|n|ana|$, the maximal repeats a and ana.
        $measures = 'banana' | Get-RepetitionMeasures
        $measures.Length, $measures.AlphabetSize, $measures.BwtRuns, $measures.Lz77Factors, $measures.MaximalRepeats, $measures.RightExtensions, $measures.Delta |
            Should -Be 6, 3, 5, 5, 2, 8, 3
    }

    It 'gives the same from a <_> index, piped or saved, as from its documents' -ForEach 'Runs', 'Lz77', 'Cdawg', 'SuffixTree' {
        $index = $genomes | New-RlbwtIndex -Kind $_ -OutFile saved.rlbwt
        foreach ($mode in @{}, @{ PerDocument = $true }, @{ Growth = 2 }, @{ Growth = 7 }) {
            $expected = $genomes | Get-RepetitionMeasures @mode | ConvertTo-Csv
            $index | Get-RepetitionMeasures @mode | ConvertTo-Csv | Should -Be $expected
            Get-RepetitionMeasures -Index saved.rlbwt @mode | ConvertTo-Csv | Should -Be $expected
        }
    }

    It 'measures files as it does strings' {
        0..3 | ForEach-Object { Write-TestFile "in/$_.txt" $genomes[$_] }
        $expected = $genomes | Get-RepetitionMeasures | ConvertTo-Json
        Get-RepetitionMeasures in | ConvertTo-Json | Should -Be $expected
        Get-ChildItem -Recurse | Get-RepetitionMeasures | ConvertTo-Json | Should -Be $expected
    }

    It 'samples growing prefixes' {
        ($genomes | Get-RepetitionMeasures -Growth 2).BwtRuns | Should -Be ($genomes[0..1] | Get-RepetitionMeasures).BwtRuns, ($genomes | Get-RepetitionMeasures).BwtRuns
    }

    It 'gives more results per document than its queues hold' {
        ((1..5000).ForEach([string]) | Get-RepetitionMeasures -PerDocument -Measure Length).Name -join ',' | Should -Be ((0..4999).ForEach({ "text$_" }) -join ',')
    }

    It 'leaves out what was not asked for, and shows what was' {
        $measures = 'aabb' | Get-RepetitionMeasures -Measure Entropy
        $measures.Entropy, $measures.BwtRuns | Should -Be 1, $null
        $measures | Out-String | Should -Match 'Entropy'
        $measures | Out-String | Should -Not -Match 'BwtRuns'
    }

    It 'stops at what it cannot measure' {
        $index = 'a' | New-RlbwtIndex -OutFile saved.rlbwt
        Get-StopId { 'a' | Get-RepetitionMeasures -PerDocument -Growth 2 } | Should -Be ConflictingParameters
        Get-StopId { $index | Get-RepetitionMeasures -IgnoreCase } | Should -Be ConflictingParameters
        Get-StopId { Get-RepetitionMeasures saved.rlbwt } | Should -Be IndexGivenAsDocument
        Get-StopId { @() | Get-RepetitionMeasures } | Should -Be NoDocuments
    }
}
