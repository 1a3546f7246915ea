BeforeAll { . (Join-Path $PSScriptRoot 'Fixtures.ps1') }

Describe 'Find-Pattern on a <Kind> index' -ForEach ('Runs', 'Lz77', 'Cdawg', 'SuffixTree').ForEach({ @{ Kind = $_ } }) {
    BeforeAll {
        $genomes = @(New-Genomes) + '' + 'GAATTCAAAAA'
        $index = $genomes | New-RlbwtIndex -Kind $Kind
        $patterns = 'A', 'AAA', 'GAATTC', 'NN', $genomes[0], $genomes[1].Substring(100), (Get-ReverseComplement $genomes[2].Substring(0, 12))
    }

    It 'gives the occurrences of a scan, in order (both strands: <_>)' -ForEach $false, $true {
        $both = $_
        $expected = foreach ($pattern in $patterns) { (Find-ByScan $genomes $pattern -BothStrands:$both).ForEach({ "$pattern $_" }) }
        (Find-Pattern $patterns -Index $index -BothStrands:$both).ForEach({ "$($_.Pattern) $($_ | Format-Hit)" }) -join ',' | Should -BeExactly ($expected -join ',')
        ($patterns | Find-Pattern -Index $index -BothStrands:$both -Count).ForEach('Count') |
            Should -Be $patterns.ForEach({ @(Find-ByScan $genomes $_ -BothStrands:$both).Count })
    }

    It 'counts by document' {
        $expected = Find-ByScan $genomes 'AAA' | Group-Object { $_[0] } | ForEach-Object { "text$($_.Name) $($_.Name) $($_.Count)" }
        ($index | Find-Pattern AAA, NN -ByDocument).ForEach({ "$($_.Document) $($_.DocumentNumber) $($_.Count)" }) | Should -Be $expected
    }

    It 'gives arrays with -Raw, also for an absent pattern' {
        $found, $absent = $index | Find-Pattern AAC, NN -Raw -BothStrands
        (0..($found.Count - 1)).ForEach({ "$($found.DocumentNumbers[$_]) $($found.Offsets[$_]) $($found.Strands[$_])" }) |
            Should -Be (Find-ByScan $genomes AAC -BothStrands)
        $found.Offsets -is [long[]] | Should -BeTrue
        $absent.Count, $absent.Offsets.Count | Should -Be 0, 0
    }

    It 'gives any n true occurrences with -First' {
        $hits = $index | Find-Pattern AC -First 5 -BothStrands | Format-Hit
        @($hits | Select-Object -Unique).Count | Should -Be 5
        $hits | Should -BeIn (Find-ByScan $genomes AC -BothStrands)
        ($index | Find-Pattern GAATTCAAAAA, A -First 3 -Raw).ForEach('Count') | Should -Be 1, 3
    }

    It 'adds context that stays in the document and splits no character' {
        $text = 'éé-x-数据', 'x' | New-RlbwtIndex -Kind $Kind
        (0, 2, 3, 4, 99).ForEach({ ($text | Find-Pattern x -Context $_).ForEach({ "$($_.Before)[$($_.Match)]$($_.After)" }) -join ' ' }) |
            Should -BeExactly '[x] [x]', '-[x]- [x]', 'é-[x]- [x]', 'é-[x]-数 [x]', 'éé-[x]-数据 [x]'
    }

    It 'gives the lines that Select-String does (<_>)' -ForEach 'Text', 'Bytes' {
        $file = Join-Path $TestDrive lines.txt
        Write-TestFile $file "key first`r`n`r`nno`r`né key`r`nlast key"
        $lines = New-RlbwtIndex $file -Kind $Kind -Format $_
        $expected = (Select-String key $file).ForEach({ "$($_.LineNumber):$($_.Line)" })
        ($lines | Find-Pattern key -IncludeLine).ForEach({ "$($_.LineNumber):$($_.Line)" }) | Should -BeExactly $expected
        ($lines | Find-Pattern key -IncludeLine -Context 1).ForEach({ "$($_.LineNumber):$($_.Line)" }) | Should -BeExactly $expected
    }

    It 'finds any bytes' {
        $hit = New-RlbwtIndex -InputObject ([byte[]] (1, 0, 255, 0)) -Kind $Kind | Find-Pattern -BytePattern 0, 255
        "$($hit.Pattern) $($hit.Offset) $($hit.Length)" | Should -Be '00FF 1 2'
    }

    It 'folds case if the index does' {
        ('Été ÉTÉ' | New-RlbwtIndex -Kind $Kind -IgnoreCase | Find-Pattern 'éTé').Offset | Should -Be 0, 6
        'Été ÉTÉ' | New-RlbwtIndex -Kind $Kind | Find-Pattern 'éTé' | Should -BeNullOrEmpty
    }
}

Describe 'Find-Pattern' {
    BeforeAll { $index = 'banana', 'bandana' | New-RlbwtIndex }
    BeforeEach { Enter-EmptyFolder }
    AfterEach { Pop-Location }

    It 'answers thousands of patterns in order, from the pipeline, an array or a file' {
        $numbers = (1..9000).ForEach({ "<$_>" })
        $list = New-RlbwtIndex -Text (-join $numbers)
        Set-Content patterns.txt $numbers
        $offset = 0
        $expected = $numbers.ForEach({ $offset; $offset += $_.Length }) -join ','
        ($numbers | Find-Pattern -Index $list).Offset -join ',' | Should -Be $expected
        (Find-Pattern $numbers -Index $list).Offset -join ',' | Should -Be $expected
        ($list | Find-Pattern -PatternPath patterns.txt).Offset -join ',' | Should -Be $expected
    }

    It 'names patterns from FASTA, and normalises them as the documents were' {
        Write-TestFile 'primers[1].fa' ">first primer`nac`ngt`n>none`n>last`nTT`n"
        $sequences = ">s`nACGTT" | New-RlbwtIndex -Format Fasta
        ($sequences | Find-Pattern -PatternPath 'primers[1].fa' -ErrorVariable errors 2> $null).ForEach({ "$($_.PatternName) $($_.Pattern) $($_.Offset)" }) |
            Should -BeExactly 'first ACGT 0', 'last TT 3'
        "$errors" | Should -BeLike "*'none' on line 4 of*primers*"
        ($sequences | Find-Pattern acg -Count).Count | Should -Be 1
    }

    It 'reads a pattern file in the encoding given' {
        Write-TestFile legacy.txt (0xE4, 0xE0, 13, 10)
        ('ну да' | New-RlbwtIndex | Find-Pattern -PatternPath legacy.txt -Encoding 1251).Offset | Should -Be 5
    }

    It 'takes the Pattern property of piped objects' {
        ("Pattern`nnan`nd" | ConvertFrom-Csv | Find-Pattern -Index $index).Document | Should -Be 'text0', 'text1'
    }

    It 'searches each piped index, or saved index' {
        $null = 'an' | New-RlbwtIndex -OutFile saved.rlbwt
        ($index, (Get-Item saved.rlbwt), 'saved.rlbwt' | Find-Pattern an -Count).ForEach('Count') | Should -Be 4, 1, 1
    }

    It 'reports an empty pattern in its place and goes on' {
        $results = 'an', '', $null, 'd' | Find-Pattern -Index $index -Count -ErrorAction Continue 2>&1
        $results.ForEach({ $_ -is [Management.Automation.ErrorRecord] ? ($_ | Get-ErrorId) : $_.Count }) | Should -Be 4, InvalidPattern, InvalidPattern, 1
        Get-StopId { $index | Find-Pattern -BytePattern @() -ErrorAction Stop } | Should -Be InvalidPattern
    }

    It 'does not search for the name of a piped file' {
        Write-TestFile patterns.txt 'an'
        { Get-Item patterns.txt | Find-Pattern -Index $index -ErrorAction Stop } | Should -Throw '*-PatternPath*'
    }

    It 'refuses <_>' -ForEach '-Count -Raw', '-Count -ByDocument', '-Raw -ByDocument', '-Count -First 1', '-ByDocument -First 1', '-Raw -Context 0', '-Count -IncludeLine' {
        Get-StopId ([scriptblock]::Create("`$index | Find-Pattern a $_")) | Should -Be ConflictingParameters
    }

    It 'stops when the patterns are missing' {
        Get-StopId { $index | Find-Pattern } | Should -Be MissingParameter
        Get-StopId { $index | Find-Pattern -PatternPath missing.txt } | Should -Be PathNotFound
        Get-StopId { $index | Find-Pattern -PatternPath . } | Should -Be PathNotFound
    }
}
