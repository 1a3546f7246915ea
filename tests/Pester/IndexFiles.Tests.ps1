BeforeAll { . (Join-Path $PSScriptRoot 'Fixtures.ps1') }

Describe 'Export-RlbwtIndex and Import-RlbwtIndex' {
    BeforeAll { $genomes = New-Genomes }
    BeforeEach { Enter-EmptyFolder }
    AfterEach { Pop-Location }

    It 'carry a <_> index through a file that is not kept open' -ForEach 'Runs', 'Lz77', 'Cdawg', 'SuffixTree' {
        $genomes | New-RlbwtIndex -Kind $_ | Export-RlbwtIndex 'a [1].rlbwt' | Should -BeNullOrEmpty
        $index = Import-RlbwtIndex -LiteralPath 'a [1].rlbwt'
        Remove-Item -LiteralPath 'a [1].rlbwt'
        $index.Kind | Should -Be $_
        $index | Find-Pattern ACG | Format-Hit | Should -Be (Find-ByScan $genomes ACG)
    }

    It 'import by wildcard and from the pipeline' {
        'b', 'aa' | ForEach-Object { $_ | New-RlbwtIndex | Export-RlbwtIndex "$_.rlbwt" }
        (Import-RlbwtIndex *.rlbwt).ForEach('Length') | Should -Be 2, 1
        (Get-ChildItem | Import-RlbwtIndex).ForEach('Length') | Should -Be 2, 1
        Get-StopId { Invoke-SuffixTreeWalk -Index *.rlbwt } | Should -Be AmbiguousPath
    }

    It 'go on after a piped path that fails, and stop at one given as an argument' {
        $null = 'abc' | New-RlbwtIndex -OutFile good.rlbwt
        Write-TestFile other.txt 'text'
        $indexes = 'none.rlbwt', 'other.txt', 'Env:/PATH', 'good.rlbwt' | Import-RlbwtIndex -ErrorAction SilentlyContinue -ErrorVariable errors
        $indexes.Length | Should -Be 3
        $errors | Get-ErrorId | Should -Be PathNotFound, NotAnIndex, NotFileSystemPath
        Get-StopId { Import-RlbwtIndex none.rlbwt } | Should -Be PathNotFound
    }

    It 'bind PSPath by name, but take a line of a file for the path that it is' {
        $null = 'abc' | New-RlbwtIndex -OutFile 'a[1].rlbwt'
        (Get-ChildItem | Select-Object PSPath | Import-RlbwtIndex).Length | Should -Be 3
        Write-TestFile list.txt 'a[1].rlbwt'
        (Get-Content list.txt | Import-RlbwtIndex).Length | Should -Be 3
    }

    It 'replace a file that is being read' {
        $old = 'old' | New-RlbwtIndex -OutFile x.rlbwt
        $reader = [IO.File]::Open($old.Path, 'Open', 'Read', 'Read, Delete')
        try { 'new' | New-RlbwtIndex | Export-RlbwtIndex x.rlbwt -Force }
        finally { $reader.Dispose() }
        Get-IndexedText -Index x.rlbwt | Should -Be 'new'
        (Get-ChildItem -Force).Name | Should -Be x.rlbwt
    }

    It 'replace a file only with -Force and without -WhatIf' {
        'old' | New-RlbwtIndex | Export-RlbwtIndex x.rlbwt
        $new = 'new' | New-RlbwtIndex
        { Export-RlbwtIndex x.rlbwt -Index $new } | Should -Throw '*x.rlbwt*-Force*' -ErrorId 'OutputExists,*'
        $new | Export-RlbwtIndex x.rlbwt -Force -WhatIf
        Get-IndexedText -Index x.rlbwt | Should -Be 'old'
        $new | Export-RlbwtIndex x.rlbwt -Force
        Get-IndexedText -Index x.rlbwt | Should -Be 'new'
        (Get-ChildItem -Force).Name | Should -Be x.rlbwt
    }

    It 'write nothing unless exactly one index is piped' {
        $index = 'a' | New-RlbwtIndex
        Get-StopId { $index, $index | Export-RlbwtIndex x.rlbwt } | Should -Be InvalidIndex
        Get-StopId { @() | Export-RlbwtIndex x.rlbwt } | Should -Be MissingParameter
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }
}

Describe 'The -Index of <Command>' -ForEach (
    'Find-Pattern a', 'Get-IndexedText', 'Get-MatchingStatistics a', 'Invoke-SuffixTreeWalk', 'Get-RepetitionMeasures', 'Export-RlbwtIndex out.rlbwt'
).ForEach({ @{ Command = $_ } }) {
    BeforeAll {
        Enter-EmptyFolder
        $index = New-Genomes | New-RlbwtIndex -OutFile whole.rlbwt
        Write-TestFile cut.rlbwt (Get-Content whole.rlbwt -AsByteStream | Select-Object -SkipLast 9)
        Write-TestFile genome.fasta ">g`nACGT"
        $use = [scriptblock]::Create("$Command -Index `$args[0]")
    }
    AfterAll { Pop-Location }

    It 'refuses, by name, a file that is no whole index' {
        { & $use missing.rlbwt } | Should -Throw '*missing.rlbwt*' -ErrorId 'PathNotFound,*'
        { & $use genome.fasta } | Should -Throw '*genome.fasta*' -ErrorId 'NotAnIndex,*'
        { & $use cut.rlbwt } | Should -Throw '*cut.rlbwt*' -ErrorId 'IndexDamaged,*'
    }

    It 'refuses an object that is no index' {
        { & $use 42 } | Should -Throw '*System.Int32*' -ErrorId 'InvalidIndex,*'
        $copy = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($index))
        { & $use $copy } | Should -Throw '*Export-RlbwtIndex*' -ErrorId 'InvalidIndex,*'
    }
}

Describe 'A build that does not finish' {
    BeforeAll {
        # Signals once the build has taken many documents, and never ends.
        $endless = {
            param($Manifest, $Folder)
            Import-Module $Manifest
            & { for ($i = 0; ; $i++) { "document $i"; if ($i -eq 10000) { [IO.File]::WriteAllText("$Folder/started", '') } } } |
                New-RlbwtIndex -OutFile "$Folder/index.rlbwt" -Force
        }

        function Wait-Started {
            $deadline = [datetime]::UtcNow.AddMinutes(2)
            while (-not (Test-Path started) -and [datetime]::UtcNow -lt $deadline) { Start-Sleep -Milliseconds 50 }
            'started' | Should -Exist
        }
    }
    BeforeEach {
        Enter-EmptyFolder
        $null = 'old' | New-RlbwtIndex -OutFile index.rlbwt
    }
    AfterEach { Pop-Location }

    It 'leaves the old index whole when cancelled' {
        $shell = [powershell]::Create().AddScript($endless).AddArgument($Manifest).AddArgument($PWD.ProviderPath)
        try {
            $null = $shell.BeginInvoke()
            Wait-Started
        }
        finally { $shell.Dispose() }
        Get-IndexedText -Index index.rlbwt | Should -Be 'old'
        (Get-ChildItem -Force).Name | Should -Be index.rlbwt, started
    }

    It 'leaves the old index whole when killed' {
        Set-Content endless.ps1 $endless
        $program = [Environment]::ProcessPath
        $launcher = [IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet' ? @(Join-Path $PSHOME pwsh.dll) : @()
        $process = [Diagnostics.Process]::Start($program, [string[]] (@($launcher) + '-NoProfile', '-File', (Convert-Path endless.ps1), $Manifest, $PWD.ProviderPath))
        try { Wait-Started }
        finally {
            $process.Kill()
            $process.WaitForExit()
        }
        Get-IndexedText -Index index.rlbwt | Should -Be 'old'
        (Get-ChildItem -Force).Name | Should -Be endless.ps1, index.rlbwt, started
    }
}

Describe 'One <Kind> index' -ForEach ('Runs', 'Lz77', 'Cdawg', 'SuffixTree').ForEach({ @{ Kind = $_ } }) {
    It 'serves ForEach-Object -Parallel, which derives its missing parts side by side' {
        $genomes = New-Genomes 8 400
        $index = $genomes | New-RlbwtIndex -Kind $Kind
        $results = 0..7 | ForEach-Object -ThrottleLimit 4 -Parallel {
            Import-Module $using:Manifest
            $genome = ($using:genomes)[$_]
            $longest = (Get-MatchingStatistics $genome -Index $using:index).Longest
            $hits = @(Find-Pattern $genome.Substring(40 * $_, 5) -Index $using:index).Count
            "$_ $longest $hits $(Get-IndexedText -Index $using:index -DocumentNumber $_)"
        }
        $results | Sort-Object | Should -Be (0..7).ForEach({ "$_ 400 $(@(Find-ByScan $genomes $genomes[$_].Substring(40 * $_, 5)).Count) $($genomes[$_])" })
    }
}
