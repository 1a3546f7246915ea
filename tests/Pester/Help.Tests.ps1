BeforeAll { . (Join-Path $PSScriptRoot 'Fixtures.ps1') }

Describe 'Get-Help in the checkout' {
    It 'has every part for every command' {
        & (Join-Path $PSScriptRoot 'Find-HelpGap.ps1') | Should -BeNullOrEmpty
    }

    It 'says how Find-Pattern differs from Select-String' {
        -join (Get-Help Find-Pattern).description.Text | Should -BeLike '*differs from Select-String*'
    }

    It 'describes the properties of the outputs' {
        -join (Get-Help Get-MatchingStatistics -Full).returnValues.returnValue.description.Text | Should -Match '(?m)^Coverage: The share'
    }

    It 'finds the topic, which names every command' {
        $topic = [string] @(Get-Help about_RepeatIndex -ErrorAction Stop)[0]
        (Get-Command -Module RepeatIndex).Name.Where({ -not $topic.Contains($_) }) | Should -BeNullOrEmpty
    }
}
