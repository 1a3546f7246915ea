[CmdletBinding()]
param()

Build-Module
Write-Host "Built. Load it with: Import-Module '$(Get-CheckoutPath 'RepeatIndex.psd1')'"
