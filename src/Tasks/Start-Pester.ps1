# Runs in a process of its own, so that the tests load the module that was just built.
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $PesterManifest,
    [Parameter(Mandatory)] [string] $ReportPath,
    [ValidateSet('Usual', 'Scale')] [string] $Suite = 'Usual'
)

Import-Module $PesterManifest -ErrorAction Stop
$filter = $Suite -eq 'Scale' ? @{ TagFilter = 'Scale' } : @{ ExcludeTagFilter = 'Scale' }
$result = Invoke-Pester -Path ([WildcardPattern]::Escape((Join-Path $PSScriptRoot '../../tests/Pester'))) @filter -PassThru
@{
    Passed = $result.PassedCount
    Failed = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
} | ConvertTo-Json | Set-Content -LiteralPath $ReportPath
