# What users type by habit or by mistake must work, warn or be refused, and never give a wrong answer in silence.
BeforeAll {
    . (Join-Path $PSScriptRoot 'Fixtures.ps1')
    $index = 'banana 007', 'bandana 1.5' | New-RlbwtIndex

    function Get-Warning($Block) { (& $Block 3>&1).Where({ $_ -is [Management.Automation.WarningRecord] }).Message }
}

Describe 'An object as a pattern or query' {
    It 'gives its text: <Case>' -ForEach @(
        @{ Case = 'a hashtable'; Item = @{ Pattern = 'nan'; Query = 'nan' }; Text = 'nan' }
        @{ Case = 'a named text'; Item = [pscustomobject] @{ Name = 'x'; Text = 'and' }; Text = 'and' }
        @{ Case = 'JSON'; Item = '{ "text": "dan" }' | ConvertFrom-Json -AsHashtable; Text = 'dan' }
        @{ Case = 'a number in a property'; Item = [pscustomobject] @{ Pattern = 7; Query = 7 }; Text = '7' }
        @{ Case = 'a number'; Item = 1.5; Text = '1.5' }
        @{ Case = 'a character'; Item = [char] 'd'; Text = 'd' }
        @{ Case = 'a version'; Item = [version] '1.5'; Text = '1.5' }
    ) {
        ($Item | Find-Pattern -Index $index).Pattern | Should -BeExactly $Text
        ($index | Find-Pattern $Item, $Item).Pattern | Should -BeExactly $Text, $Text
        ($Item | Get-MatchingStatistics -Index $index).Lengths | Should -Be ($Text.Length..1)
    }

    It 'keeps a number as it was typed' {
        ($index | Find-Pattern 007).Length | Should -Be 3
    }

    It 'gives the whole label of a node' {
        $genomes = New-Genomes -Length 600 | New-RlbwtIndex
        $nodes = $genomes | Invoke-SuffixTreeWalk -MaximalRepeat -MinimumLength 70
        $nodes | Should -Not -BeNullOrEmpty
        ($nodes | Find-Pattern -Index $genomes -Count).ForEach('Count') | Should -Be $nodes.ForEach('Count')
    }

    It 'is refused where it has no text: <Case>' -ForEach @(
        @{ Case = 'a row of a table'; Item = [pscustomobject] @{ Name = 'x'; Bases = 'nan' }; Hint = '*no Pattern, Sequence or Text*' }
        @{ Case = 'a hashtable'; Item = @{ Bases = 'nan' }; Hint = '*no Pattern, Sequence or Text*' }
        @{ Case = 'a file'; Item = Get-Item -LiteralPath $PSCommandPath; Hint = '*-PatternPath*' }
    ) {
        ($Item, 'd' | Find-Pattern -Index $index -ErrorVariable errors -ErrorAction SilentlyContinue).Pattern | Should -Be 'd'
        "$errors" | Should -BeLike $Hint
        { $index | Find-Pattern 'd', $Item } | Should -Throw $Hint
    }

    It 'is reported as empty where it is $null' {
        Get-StopId { $index | Find-Pattern $null -ErrorAction Stop } | Should -Be InvalidPattern
        Get-StopId { $index | Get-MatchingStatistics $null -ErrorAction Stop } | Should -Be InvalidQuery
    }
}

Describe 'Several choices' {
    It 'are each measured, also when given as one string' {
        $measures = 'banana' | Get-RepetitionMeasures -Measure 'BwtRuns, Delta', Entropy
        $measures.BwtRuns, $measures.Delta, $measures.Lz77Factors, ($measures.Entropy -gt 1) | Should -Be 5, 3, $null, $true
    }

    It 'are refused in <_>' -ForEach (
        'New-RlbwtIndex -Text a -Kind Lz77, Cdawg', 'New-RlbwtIndex -Text a -Format "Text,Bytes"', 'Find-Pattern -Index $index -PatternPath x -Format Text, Bytes'
    ) {
        $command = [scriptblock]::Create($_)
        { & $command } | Should -Throw '*one value*'
    }
}

Describe 'A slip' {
    BeforeEach {
        Enter-EmptyFolder
        Write-TestFile in/sub/g.fa ">g`nGGAUCC`n"
    }
    AfterEach { Pop-Location }

    It 'gets one warning in <Command>' -ForEach @(
        @{ Command = '"in/sub/g.fa", "in/sub/g.fa" | New-RlbwtIndex'; Hint = '*Get-Item*' }
        @{ Command = 'Get-Content in/sub/g.fa | Get-RepetitionMeasures'; Hint = '*Each line of*g.fa*' }
        @{ Command = 'New-RlbwtIndex in/**/*.fa'; Hint = '*one level*' }
        @{ Command = '"banana", "ban" | Get-MatchingStatistics -Index $index -MaximalMatch'; Hint = '*-MinimumLength*' }
        @{ Command = 'Get-RepetitionMeasures -Index $index -Growth 2 | Export-RepetitionChart chart.png'; Hint = '*SVG*' }
    ) {
        $warnings = @(Get-Warning ([scriptblock]::Create($Command)))
        $warnings.Count | Should -Be 1
        $warnings | Should -BeLike $Hint
    }

    It 'is not seen in <_>' -ForEach (
        'New-RlbwtIndex -Text in/sub/g.fa', '"in/sub" | New-RlbwtIndex', 'Get-Content -Raw in/sub/g.fa | New-RlbwtIndex -Format Fasta',
        'New-RlbwtIndex in/sub | Find-Pattern GGA', '$index | Get-MatchingStatistics ban -MaximalMatch -MinimumLength 20'
    ) {
        Get-Warning ([scriptblock]::Create($_)) | Should -BeNullOrEmpty
    }

    It 'stops at a wildcard that matches nothing at any depth' {
        (New-RlbwtIndex in/*.fa -Recurse).DocumentCount | Should -Be 1
        { New-RlbwtIndex in/*.fa, in/*.fq -Recurse } | Should -Throw '*.fq*' -ErrorId 'PathNotFound,*'
        Get-StopId { New-RlbwtIndex in/*.fa, in/sub/g*/*.fa -Recurse } | Should -Be PathNotFound
    }

    It 'names the parameter for what was given as a path' {
        { Get-RepetitionMeasures $index } | Should -Throw '*-Index*'
        { New-RlbwtIndex ([byte[]] (1, 2)) } | Should -Throw '*-InputObject*'
    }

    It 'does not let the output destroy a document that a wildcard, folder or pipe gave' {
        Get-StopId { New-RlbwtIndex in/sub/*.fa -OutFile in/sub/g.fa -Force } | Should -Be OutputIsInput
        Get-StopId { New-RlbwtIndex in -Recurse -OutFile in/sub/g.fa -Force } | Should -Be OutputIsInput
        Get-StopId { Get-Item in/sub/g.fa | New-RlbwtIndex -OutFile in/sub/g.fa -Force } | Should -Be OutputIsInput
        Get-Content in/sub/g.fa | Should -Be '>g', 'GGAUCC'
        Write-TestFile in/empty.tmp ''
        (New-RlbwtIndex in -Recurse -OutFile in/empty.tmp -Force -WarningAction Ignore).Documents.Name | Should -Be g
    }

    It 'does not let the output destroy a document through a link' -Skip:$IsWindows {
        $null = New-Item -ItemType SymbolicLink file -Target in/sub/g.fa
        $null = New-Item -ItemType SymbolicLink folder -Target in/sub
        foreach ($other in 'file', 'folder/g.fa') {
            Get-StopId { New-RlbwtIndex in/sub/g.fa -OutFile $other -Force } | Should -Be OutputIsInput
            Get-StopId { New-RlbwtIndex $other -OutFile in/sub/g.fa -Force } | Should -Be OutputIsInput
        }
        Get-Content in/sub/g.fa | Should -Be '>g', 'GGAUCC'
    }

    It 'does not replace a pipe with a file' -Skip:$IsWindows {
        mkfifo pipe
        $null = New-Item -ItemType SymbolicLink link -Target pipe
        'pipe', 'link' | ForEach-Object { Get-StopId { $index | Export-RlbwtIndex $_ -Force } } | Should -Be OutputUnwritable, OutputUnwritable
        test -p pipe
        $LASTEXITCODE | Should -Be 0
    }
}

Describe 'A symbol given to a node or a cursor' {
    BeforeAll { $text = New-RlbwtIndex -Text 'agent 97 naïve' -IgnoreCase }

    It 'is taken as meant: <Case>' -ForEach @(
        @{ Case = 'an int'; Symbol = 103; Label = 'gent 97 naïve'; Length = 1 }
        @{ Case = 'a long'; Symbol = 103L; Label = 'gent 97 naïve'; Length = 1 }
        @{ Case = 'a byte'; Symbol = [byte] 103; Label = 'gent 97 naïve'; Length = 1 }
        @{ Case = 'a capital'; Symbol = [char] 'G'; Label = 'gent 97 naïve'; Length = 1 }
        @{ Case = 'a character of two bytes'; Symbol = [char] 'ï'; Label = 'ïve'; Length = 2 }
        @{ Case = 'digits'; Symbol = '97'; Label = '97 naïve'; Length = 2 }
        @{ Case = 'bytes'; Symbol = [byte[]] (97, 103); Label = 'agent 97 naïve'; Length = 2 }
        @{ Case = 'a list of numbers'; Symbol = 97, 103; Label = 'agent 97 naïve'; Length = 2 }
    ) {
        $text.GetRoot().Child($Symbol).Label, $text.GetRoot().WeinerLink($Symbol).Label | Should -BeExactly $Label, $Label
        foreach ($cursor in $text.CreateCursor().ExtendLeft($Symbol), $text.CreateCursor().ExtendRight($Symbol)) {
            $cursor.Count, $cursor.Length | Should -Be 1, $Length
        }
    }

    It 'is refused if it is a number that is no byte' {
        { $text.GetRoot().Child(256) } | Should -Throw '*255*'
    }
}

Describe 'RNA' {
    It 'is searched on both strands with U for T' {
        $rna = ">r`nGGAUCCUUAA" | New-RlbwtIndex -Format Fasta
        $rna | Find-Pattern GGA, UUAA -BothStrands | ForEach-Object { "$($_.Offset)$($_.Strand)" } | Should -Be '0+', '3-', '6+', '6-'
        ($rna | Get-MatchingStatistics UUAAGGAUCC -BothStrands).Longest | Should -Be 10
    }
}
