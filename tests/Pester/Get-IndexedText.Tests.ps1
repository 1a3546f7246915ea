BeforeAll { . (Join-Path $PSScriptRoot 'Fixtures.ps1') }

Describe 'Get-IndexedText on a <Kind> index' -ForEach ('Runs', 'Lz77', 'Cdawg', 'SuffixTree').ForEach({ @{ Kind = $_ } }) {
    BeforeAll {
        $texts = 'banana', '', 'naïve', ('long ' * 5000)
        $names = 'docs/a[1].txt', 'empty', 'twin', 'twin'
        $index = (0..3).ForEach({ @{ Name = $names[$_]; Text = $texts[$_] } }) | New-RlbwtIndex -Kind $Kind -WarningAction Ignore
    }

    It 'gives every document' {
        Get-IndexedText -Index $index | Should -BeExactly $texts
        $index | Get-IndexedText | Should -BeExactly $texts
        $index.Documents | Get-IndexedText -Index $index | Should -BeExactly $texts
    }

    It 'selects by name, wildcard or number' {
        $index | Get-IndexedText -Document 'docs/a[1].txt', 'docs\*' | Should -Be 'banana', 'banana'
        $index | Get-IndexedText -Document twin -Length 2 | Should -Be 'na', 'lo'
        $index | Get-IndexedText -DocumentNumber 2, 0 | Should -Be 'naïve', 'banana'
    }

    It 'counts a range in bytes, and ends it with the document' {
        $index | Get-IndexedText -DocumentNumber 2 -Offset 2 -Length 3 | Should -BeExactly 'ïv'
        $index | Get-IndexedText -DocumentNumber 0 -Offset 4 -Length 99 | Should -Be 'na'
        $index | Get-IndexedText -DocumentNumber 0 -Offset 6 | Should -BeExactly ''
    }

    It 'gives one byte[] per document' {
        $arrays = @(New-RlbwtIndex -InputObject ([byte[]] (0..255)), ([byte[]] @()) -Kind $Kind | Get-IndexedText -AsByteStream)
        $arrays.ForEach({ $_.GetType().Name }) | Should -Be 'Byte[]', 'Byte[]'
        $arrays[0] | Should -Be (0..255)
    }

    It 'reads piped occurrences, matches and nodes' {
        $hits = $index | Find-Pattern na
        $hits | Get-IndexedText | Should -Be 'na', 'na', 'na'
        $index | Find-Pattern ban -ByDocument | Get-IndexedText | Should -Be 'banana'
        { $index.Documents | Get-IndexedText } | Should -Throw '*Add -Index*'
        $hits | Get-IndexedText -Index $index -Length 4 | Should -Be 'nana', 'na', 'naï'
        $hits | ConvertTo-Csv | ConvertFrom-Csv | Get-IndexedText -Index $index | Should -Be 'na', 'na', 'na'
        $index | Get-MatchingStatistics '?anan?' -MaximalMatch -MinimumLength 2 | Get-IndexedText | Should -Be 'anan'
        $index | Invoke-SuffixTreeWalk -Prefix an | Get-IndexedText -Index $index | Should -Be 'ana'
    }

    It 'reports what is not there and goes on' {
        $index | Get-IndexedText -DocumentNumber 9, -1, 1, 0 -Offset 1 -ErrorVariable errors 2> $null | Should -Be 'anana'
        $errors | Get-ErrorId | Should -Be DocumentNotFound, DocumentNotFound, OffsetOutOfRange
        Get-StopId { $index | Get-IndexedText -Document 'nowhere[' -ErrorAction Stop } | Should -Be DocumentNotFound
        Get-StopId { @{ DocumentNumber = 0; Offset = 'x' } | Get-IndexedText -Index $index -ErrorAction Stop } | Should -Be InvalidInputObject
        Get-StopId { Get-IndexedText } | Should -Be MissingParameter
    }

    It 'gives nothing when nothing is piped' {
        $index | Find-Pattern absent | Get-IndexedText -Index $index | Should -BeNullOrEmpty
    }
}
