[CmdletBinding()]
param()

Import-Module (Join-Path $PSScriptRoot 'TestRuns.psm1') -Force -Scope Local
Build-Project 'RepeatIndex.sln'
Build-Module
Complete-TestRun @(
    Invoke-Xunit 'xunit' 'RepeatIndex.sln' 'Category!=Scale'
    Invoke-Xunit 'xunit-portable' 'tests/RepeatIndex.Tests' 'Category=Portable&Category!=Scale' '--environment', 'DOTNET_EnableHWIntrinsic=0'
    Invoke-PesterSuite
)
