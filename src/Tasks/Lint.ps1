[CmdletBinding()]
param()

$scripts = @(
    Get-ChildItem -LiteralPath (Get-CheckoutPath) -File
    Get-ChildItem -LiteralPath (Get-CheckoutPath 'src'), (Get-CheckoutPath 'module'), (Get-CheckoutPath 'tests') -File -Recurse
).Where({ $_.Extension -in '.ps1', '.psm1', '.psd1' })

$findings = @(& (Join-Path $PSScriptRoot 'Find-ScriptFault.ps1') $scripts)
$findings | Out-Host
Invoke-Dotnet 'format', (Get-CheckoutPath 'RepeatIndex.sln'), '--verify-no-changes'
if ($findings) { throw "The PowerShell scripts have $($findings.Count) faults." }
Write-Host "The C# and $($scripts.Count) PowerShell files are clean."
