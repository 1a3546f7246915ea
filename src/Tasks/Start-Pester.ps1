# Runs in a process of its own, so that the tests load the module that was just built.
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $PesterManifest,
    [Parameter(Mandatory)] [string] $ReportPath
)

Import-Module $PesterManifest -ErrorAction Stop
$result = Invoke-Pester -Path ([WildcardPattern]::Escape((Join-Path $PSScriptRoot '../../tests/Pester'))) -PassThru
@{
    Passed = $result.PassedCount
    Failed = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
} | ConvertTo-Json | Set-Content -LiteralPath $ReportPath
