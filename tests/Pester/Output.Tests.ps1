BeforeAll {
    . (Join-Path $PSScriptRoot 'Fixtures.ps1')

    # Long, and full of what would command a terminal.
    $hostile = "`e[31m`a`r`t`u{9b}`u{202e}" + 'wide' * 40
    $text = "start $hostile`n$hostile $hostile end"
    $index = @{ Name = $hostile + $hostile.Substring(0, 9); Text = $text } | New-RlbwtIndex -Format Bytes
}

Describe 'The output of <Command>' -ForEach (
    'Write-Output', 'ForEach-Object Documents', 'Find-Pattern $hostile', 'Find-Pattern $hostile -Context 200', 'Find-Pattern $hostile -IncludeLine',
    'Find-Pattern $hostile -Context 1 -IncludeLine', 'Find-Pattern $hostile -Count', 'Find-Pattern $hostile -ByDocument', 'Find-Pattern $hostile -Raw',
    'Find-Pattern $hostile -Mismatches 1', 'Find-Pattern $hostile -ByLine -ContextLine 1', 'Find-Pattern $hostile -BySource 3> $null',
    'Find-Pattern $hostile -Distinct', 'Find-Pattern $hostile -Distinct -ByLine',
    'Get-MatchingStatistics $hostile', 'Get-MatchingStatistics $hostile -MaximalMatch', 'Invoke-SuffixTreeWalk -MinimumLength 165',
    'Get-RepetitionMeasures', 'Get-RepetitionMeasures -Measure BwtRuns'
).ForEach({ @{ Command = $_ } }) {
    BeforeAll {
        $item = & ([scriptblock]::Create("`$index | $Command")) | Select-Object -First 1
        $file = Join-Path $TestDrive item.xml
        $item | Export-Clixml $file
        $copy = Import-Clixml $file
        $values = $item.psobject.Properties.Where({ $_.Name -ne 'Documents' })
        $rendering = $PSStyle.OutputRendering
        $PSStyle.OutputRendering = 'Ansi'

        # The lines of a view, without the host's own colours, which are not the red of the hostile text.
        filter Split-View { $_ -replace '\e\[(0|32;1|32;1;3|3|7)m' -split '\r?\n' }
    }
    AfterAll { $PSStyle.OutputRendering = $rendering }

    It 'has a table that fits 80 columns, also after serialization' {
        $lines = $item | Format-Table -ShowError | Out-String -Width 300 | Split-View
        ($lines | Measure-Object Length -Maximum).Maximum | Should -BeLessThan 80
        $lines | Should -Not -Match '#ERR|#FMTERR'
        $copy | Format-Table | Out-String -Width 300 | Split-View | Should -Be $lines
    }

    It 'shows control characters harmlessly' {
        ($item | Out-String), ($item | Format-Table | Out-String -Width 80), ($item | Format-List | Out-String) | Split-View |
            Should -Not -Match '[\p{Cc}\u202e]'
    }

    It 'survives Export-Csv, ConvertTo-Json and Export-Clixml' {
        $fromCsv = $item | ConvertTo-Csv | ConvertFrom-Csv
        $fromJson = $item | ConvertTo-Json -EnumsAsStrings -WarningAction Stop | ConvertFrom-Json
        $values | Should -Not -BeNullOrEmpty
        foreach ($property in $values) {
            foreach ($other in $fromCsv, $fromJson, $copy) {
                $value = $other.($property.Name)
                "$($property.Value -is [ValueType] -and $property.Value -isnot [bool] ? $value -as $property.Value.GetType() : $value)" |
                    Should -BeExactly "$($property.Value)" -Because $property.Name
            }
        }
    }
}

Describe 'The views' {
    BeforeAll {
        $line = 'x' * 200 + ' the NEEDLE here ' + 'y' * 200
        function Show-Table { ($input | Format-Table | Out-String -Width 80) -replace '\e\[[0-9;]*m' }
    }

    It 'keep a hit in view wherever it is in its line' {
        $line | New-RlbwtIndex | Find-Pattern NEEDLE -IncludeLine | Show-Table | Should -MatchExactly '…x+ the NEEDLE here y+…'
        $line | New-RlbwtIndex -IgnoreCase | Find-Pattern Needle -IncludeLine | Show-Table | Should -MatchExactly 'the needle here'
        ('A' * 200 + 'CCGGT') | New-RlbwtIndex | Find-Pattern ACCGG -BothStrands -IncludeLine | Show-Table | Should -MatchExactly '(AACCGGT\s[\s\S]*){2}'
    }

    It 'give the name of a pattern with its context' {
        Write-TestFile "$TestDrive/p.fa" ">forward`nNEEDLE`n"
        $line | New-RlbwtIndex | Find-Pattern -PatternPath "$TestDrive/p.fa" -Context 99 | Show-Table | Should -Match '(?s)forward.*\[NEEDLE\]'
    }

    It 'list lines as Select-String does, with the hit emphasised' {
        $found = "one`nthe NEEDLE`nthree" | New-RlbwtIndex | Find-Pattern needle -IgnoreCase -ContextLine 1
        ($found | Out-String) -replace '\e\[[0-9;]*m' -split '\r?\n' -ne '' |
            Should -BeExactly '  text0:1:one', '> text0:2:the NEEDLE', '  text0:3:three'
        [RepeatIndex.PowerShell.Cell]::Lines[$found, 80] | Should -MatchExactly 'the \e\[7mNEEDLE\e\[0m'
    }

    It 'give both ratios' {
        'aaaaaaaa' | Get-RepetitionMeasures | Show-Table | Should -Match 'SymbolsPerRun SymbolsPerFactor'
    }

    It 'are the same in Constrained Language Mode' {
        $show = {
            $index = @{ Name = 'name'; Text = 'banana bandana'; Tag = 'tag' } | New-RlbwtIndex -Property Tag
            $index; $index.Documents
            $index | Find-Pattern nan
            $index | Find-Pattern nan -Context 2
            $index | Find-Pattern nan -IncludeLine
            $index | Find-Pattern nan -Context 2 -IncludeLine
            $index | Find-Pattern nan -Count
            $index | Find-Pattern nan -ByDocument
            $index | Find-Pattern nan -Raw
            $index | Find-Pattern nan -Edits 1
            $index | Find-Pattern nan -ByLine
            $index | Find-Pattern nan -BySource
            $index | Find-Pattern nan -Distinct
            $index | Find-Pattern nan -Distinct -ByLine
            $index | Get-MatchingStatistics nan
            $index | Get-MatchingStatistics nan -MaximalMatch -MinimumLength 1
            $index | Invoke-SuffixTreeWalk -MinimumLength 3
            $index | Get-RepetitionMeasures
        }
        $full, $constrained = foreach ($mode in 'FullLanguage', 'ConstrainedLanguage') {
            $state = [initialsessionstate]::CreateDefault2()
            $state.LanguageMode = $mode
            $state.ImportPSModule($Manifest)
            $shell = [powershell]::Create($state)
            try {
                -join $shell.AddScript("& { $show } | ForEach-Object { `$_ | Out-String; `$_ | Format-Table -ShowError; `$_ | Format-List -ShowError } | Out-String").Invoke()
            }
            finally { $shell.Dispose() }
        }
        $full | Should -Match '(?s)Tag=tag.*ba\[nan\]a '
        $full | Should -Not -Match '#ERR'
        $constrained | Should -BeExactly $full
    }
}

Describe 'Messages' {
    It 'show control characters harmlessly' {
        $null = @{ Name = $hostile; Text = 'a' }, @{ Name = $hostile; Text = 'b' } | New-RlbwtIndex -WarningVariable warnings 3> $null
        $index | Get-IndexedText -Document "`e[2J" -ErrorVariable errors 2> $null
        "$warnings", "$errors" | Should -Match '^\P{Cc}*␛\P{Cc}*$'
    }
}

Describe 'Tab completion' {
    It 'completes <Line>' -ForEach @(
        @{ Line = 'New-RlbwtIndex -Kind C'; Expected = 'Cdawg' }
        @{ Line = 'New-RlbwtIndex -Format Fa'; Expected = 'Fasta', 'Fastq' }
        @{ Line = 'Get-RepetitionMeasures -Measure BwtRuns, Del'; Expected = 'Delta', 'DeltaLength' }
        @{ Line = 'Get-RepetitionMeasures -Encoding utf'; Expected = 'utf8', 'utf32' }
        @{ Line = 'Find-Pattern -PatternPath x -Encoding shift'; Expected = 'shift_jis' }
    ) {
        (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Be $Expected
    }

    It 'offers only encodings that are accepted' {
        $line = 'New-RlbwtIndex -Encoding '
        $names = (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText
        $names.ForEach({ ('a' | New-RlbwtIndex -Encoding $_).Length }) | Should -Be (@(1) * 10)
    }
}
