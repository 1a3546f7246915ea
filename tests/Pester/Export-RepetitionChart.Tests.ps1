BeforeAll {
    . (Join-Path $PSScriptRoot 'Fixtures.ps1')

    function Select-Svg($Path, $XPath) {
        (Select-Xml -LiteralPath $Path -XPath $XPath -Namespace @{ s = 'http://www.w3.org/2000/svg' }).Node
    }

    # A curve's points in the data's units, read back through the positions of the tick labels as a reader would.
    function Read-Curve($Path, $Panel, $Measure) {
        $root = "(//s:g[@class='panel'])[$Panel]"
        $number = { $args[0].InnerText -replace 'k', 'e3' -replace 'M', 'e6' -as [double] }
        $up = @(Select-Svg $Path "$root/s:text[@text-anchor='end']")
        $across = @(Select-Svg $Path "$root/s:text[@text-anchor='middle']").Where({ $_.InnerText -match '^\d' })
        $low, $high = (& $number $up[0]), (& $number $up[-1])
        foreach ($point in (Select-Svg $Path "$root/s:g[@class='$Measure']/s:polyline").points -split ' ') {
            $x, $y = [double[]] ($point -split ',')
            $rise = 1 - $y / ($up[0].y - $up[-1].y)
            $value = $Panel -eq 1 ? $low * [Math]::Pow($high / $low, $rise) : $high * $rise
            '{0:G2}:{1:G2}' -f ($x / $across[-1].x * (& $number $across[-1])), $value
        }
    }

    function New-Sample($Length, $Runs, $Name = 'a') { @{ Name = $Name; DocumentCount = 1; Length = $Length; BwtRuns = $Runs } }

    $growth = New-Genomes -Count 6 | Get-RepetitionMeasures -Growth 3
}

Describe 'Export-RepetitionChart' {
    BeforeEach { Enter-EmptyFolder }
    AfterEach { Pop-Location }

    It 'draws four measures on two labelled panels, with a legend and nothing external' {
        $growth | Export-RepetitionChart 'a [1].svg' | Should -BeNullOrEmpty
        (Select-Svg 'a [1].svg' "//s:g[@class='legend']/s:text").InnerText |
            Should -Be 'Maximal repeats', 'CDAWG arcs (e)', 'BWT runs (r)', 'LZ77 factors (z)'
        (Select-Svg 'a [1].svg' "//s:g[@class='panel']/s:g/s:path").Count | Should -Be (2 * 4 * 3)
        $labels = (Select-Svg 'a [1].svg' '//s:text').InnerText
        '6 documents, 720 symbols, 3 samples', 'Length of the prefix (symbols)', 'Count (logarithmic)', 'Multiple of the first sample' | Should -BeIn $labels
        Select-Svg 'a [1].svg' "//s:script | //s:style | //@*[local-name()='href']" | Should -BeNullOrEmpty
    }

    It 'puts each value where the axes say, as it is and normalised' {
        (New-Sample 10 20), (New-Sample 30 50), (New-Sample 70 80) | Export-RepetitionChart a.svg
        Read-Curve a.svg 1 BwtRuns | Should -Be '10:20', '30:50', '70:80'
        Read-Curve a.svg 2 BwtRuns | Should -Be '10:1', ('30:{0}' -f 2.5), '70:4'
        (Select-Svg a.svg "//s:g[@class='legend']/s:text").InnerText | Should -Be 'BWT runs (r)'
    }

    It 'draws the same from samples that went through <Route>' -ForEach @(
        @{ Route = 'CLIXML'; Trip = { $args[0] | Export-Clixml m.xml; Import-Clixml m.xml } }
        @{ Route = 'JSON'; Trip = { $args[0] | ConvertTo-Json | ConvertFrom-Json } }
        @{ Route = 'JSON as one array of hashtables'; Trip = { , ($args[0] | ConvertTo-Json | ConvertFrom-Json -AsHashtable) } }
        @{ Route = 'CSV'; Trip = { $args[0] | ConvertTo-Csv | ConvertFrom-Csv } }
    ) {
        $growth | Export-RepetitionChart live.svg
        & $Trip $growth | Export-RepetitionChart back.svg
        Get-Content back.svg -Raw | Should -BeExactly (Get-Content live.svg -Raw)
    }

    It 'writes the same bytes in any culture, with LF' {
        $samples = (New-Sample 1500 1200), (New-Sample 2500000 1700)
        $samples | Export-RepetitionChart plain.svg
        $culture = [cultureinfo]::CurrentCulture
        $odd = [cultureinfo]::InvariantCulture.Clone()
        $odd.NumberFormat.NumberDecimalSeparator, $odd.NumberFormat.NumberGroupSeparator, $odd.NumberFormat.NegativeSign = ',', '.', '~'
        try {
            [cultureinfo]::CurrentCulture = $odd
            $samples | Export-RepetitionChart odd.svg
        }
        finally { [cultureinfo]::CurrentCulture = $culture }
        Get-Content odd.svg -Raw | Should -BeExactly (Get-Content plain.svg -Raw)
        Get-Content odd.svg -Raw | Should -Not -Match "`r"
    }

    It 'keeps names and titles as text' {
        $markup = '</title><script>alert("&")</script>]]>'
        (New-Sample 1 1 $markup), (New-Sample 2 2 "a`0b$([char] 0xD800)$([char] 0xFFFF)") | Export-RepetitionChart a.svg -Title $markup
        Select-Svg a.svg '//s:script' | Should -BeNullOrEmpty
        (Select-Svg a.svg '/s:svg/s:text[1]').InnerText | Should -BeExactly $markup
        (Select-Svg a.svg '//s:path/s:title')[0, 1].InnerText |
            Should -BeExactly "BWT runs (r): 1 in 1 symbol, up to $markup", "BWT runs (r): 2 in 2 symbols, up to a`u{2400}b`u{FFFD}`u{FFFD}"
    }

    It 'starts a curve at its first value above zero, and draws an empty collection' {
        (New-Sample 0 0), (New-Sample 10 4), (New-Sample 20 8) | Export-RepetitionChart a.svg
        Read-Curve a.svg 2 BwtRuns | Should -Be '10:1', '20:2'
        '' | Get-RepetitionMeasures | Export-RepetitionChart empty.svg -WarningVariable warned -WarningAction SilentlyContinue
        Get-Content empty.svg -Raw | Should -Not -MatchExactly 'NaN|Infinity'
        "$warned" | Should -BeLike '*-Growth*'
    }

    It 'stays small with thousands of samples, and ends at the last' {
        1..5000 | ForEach-Object { New-Sample $_ $_ } | Export-RepetitionChart a.svg
        (Get-Item a.svg).Length | Should -BeLessThan 64KB
        (Select-Svg a.svg '//s:path/s:title')[-1].InnerText | Should -BeLike '*5,000 in 5,000 symbols*'
    }

    It 'refuses <Case> and writes nothing' -ForEach @(
        @{ Case = 'no samples'; Samples = { }; Id = 'MissingParameter' }
        @{ Case = 'a string'; Samples = { 'text' }; Id = 'InvalidInputObject' }
        @{ Case = 'measures it does not draw'; Samples = { 'ab' | Get-RepetitionMeasures -Measure Entropy }; Id = 'InvalidInputObject' }
        @{ Case = 'a negative count'; Samples = { New-Sample 1 (-1) }; Id = 'InvalidInputObject' }
        @{ Case = 'samples that shrink'; Samples = { 'abc', 'a' | Get-RepetitionMeasures -PerDocument }; Id = 'InvalidInputObject' }
    ) {
        Get-StopId { & $Samples | Export-RepetitionChart a.svg } | Should -Be $Id
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }

    It 'replaces a file only with -Force and without -WhatIf' {
        Set-Content a.svg old
        Get-StopId { $growth | Export-RepetitionChart a.svg } | Should -Be OutputExists
        $growth | Export-RepetitionChart a.svg -Force -WhatIf
        Get-Content a.svg | Should -Be old
        Export-RepetitionChart a.svg -InputObject $growth -Force
        (Select-Svg a.svg '/s:svg/s:title').InnerText | Should -Be 'Growth of repetition measures'
    }
}
