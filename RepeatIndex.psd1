@{
    ModuleVersion        = '1.1.0'
    GUID                 = '6f0c1c0e-5b0b-4a57-9d53-2f4f1f6a8c31'
    Author               = 'The RepeatIndex project'
    Description          = 'Indexes, searches and measures highly repetitive collections, such as genomes, document versions and logs, in compressed space.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')

    # As nested modules, so that help is looked for beside them. The second brings the views.
    NestedModules        = @('module/bin/RepeatIndex.PowerShell.dll', 'module/RepeatIndex.Help.psd1')

    CmdletsToExport      = @(
        'Export-RepetitionChart'
        'Export-RlbwtIndex'
        'Find-DuplicateText'
        'Find-Pattern'
        'Get-IndexedText'
        'Get-MatchingStatistics'
        'Get-RepetitionMeasures'
        'Import-RlbwtIndex'
        'Invoke-SuffixTreeWalk'
        'New-RlbwtIndex'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()

    PrivateData          = @{
        PSData = @{
            Tags = @('Index', 'Search', 'BWT', 'LZ77', 'CDAWG', 'SuffixTree', 'Bioinformatics', 'PSEdition_Core', 'Windows', 'Linux', 'MacOS')
        }
    }
}
