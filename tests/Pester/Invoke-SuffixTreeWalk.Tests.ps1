BeforeAll { . (Join-Path $PSScriptRoot 'Fixtures.ps1') }

Describe 'Invoke-SuffixTreeWalk on a <Kind> index' -ForEach ('Runs', 'Lz77', 'Cdawg', 'SuffixTree').ForEach({ @{ Kind = $_ } }) {
    BeforeAll { $index = 'mississippi' | New-RlbwtIndex -Kind $Kind }

    It 'gives "<Labels>" for <Arguments>' -ForEach @(
        @{ Arguments = ''; Labels = ',i,issi,p,s,si,ssi' }
        @{ Arguments = '-PostOrder'; Labels = 'issi,i,p,si,ssi,s,' }
        @{ Arguments = '-Prefix s'; Labels = 's,si,ssi' }
        @{ Arguments = '-Prefix is'; Labels = 'issi' }
        @{ Arguments = '-MinimumLength 2 -MaximumLength 3'; Labels = 'si,ssi' }
        @{ Arguments = '-MinimumCount 4'; Labels = ',i,s' }
        @{ Arguments = '-MaximalRepeat'; Labels = 'i,issi,p,s' }
        @{ Arguments = '-Prefix p -IncludeLeaves'; Labels = 'p,pi,ppi' }
        @{ Arguments = '-Descend { $_.Label -ne "s" }'; Labels = ',i,issi,p,s' }
        @{ Arguments = '-Descend { if ($_.TreeDepth -eq 0) { "yes" } }'; Labels = ',i,p,s' }
    ) {
        (& ([scriptblock]::Create("`$index | Invoke-SuffixTreeWalk $Arguments"))).Label -join ',' | Should -BeExactly $Labels
    }

    It 'counts a document once, however often it holds a label' {
        $shared = 'banana', 'bandana', 'anna' | New-RlbwtIndex -Kind $Kind
        ($shared | Invoke-SuffixTreeWalk -MinimumDocumentCount 3).Label -join ',' | Should -BeExactly ',a,an,n,na'
        ($shared | Invoke-SuffixTreeWalk -MinimumDocumentCount 2 -MinimumLength 3).Label | Should -Be 'ana', 'ban'
        @($shared | Invoke-SuffixTreeWalk -MinimumDocumentCount 4).Count | Should -Be 0
    }

    It 'gives nothing for a prefix that does not occur' {
        @(Invoke-SuffixTreeWalk -Index $index -Prefix x).Count | Should -Be 0
    }

    It 'gives nodes that describe themselves and can be navigated' {
        $node = $index | Invoke-SuffixTreeWalk -Prefix ss
        $node.StringDepth, $node.TreeDepth, $node.Count, $node.IsLeaf, $node.IsMaximalRepeat, $node.Document | Should -Be 3, 2, 2, $false, $false, 'text0'
        $node.Offset | Should -BeIn 2, 5
        $node.Parent().Label, $node.SuffixLink().Label, $node.WeinerLink('i').Label, $node.EdgeLabel(), $node.Child('p').Label |
            Should -Be 's', 'si', 'issi', 'si', 'ssippi'
        $node.Parent().FirstChild().NextSibling() -eq $node | Should -BeTrue
        $node.Parent().IsAncestorOf($node) | Should -BeTrue
        $node.NextSibling() | Should -BeNullOrEmpty
    }
}

Describe 'Invoke-SuffixTreeWalk' {
    BeforeAll { $index = 'Mississippi' | New-RlbwtIndex -IgnoreCase }

    It 'normalises the prefix as the documents were' {
        ($index | Invoke-SuffixTreeWalk -Prefix SS).StringDepth | Should -Be 3
    }

    It 'lets the block see the variables of its caller, and fail' {
        $limit = 1
        @($index | Invoke-SuffixTreeWalk -Descend { $_.TreeDepth -lt $limit }).Count | Should -Be 4
        { $index | Invoke-SuffixTreeWalk -Descend { throw 'from the block' } } | Should -Throw '*from the block*'
    }

    It 'refuses lengths that contradict each other' {
        Get-StopId { $index | Invoke-SuffixTreeWalk -MinimumLength 3 -MaximumLength 2 } | Should -Be ConflictingParameters
    }
}
